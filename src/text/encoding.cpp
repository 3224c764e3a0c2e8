#include "text/encoding.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "flawcast/error.hpp"

namespace flawcast::text {
namespace {

constexpr char32_t byte_order_mark = 0xfeff;

char32_t byte_at(std::string_view bytes, std::size_t i) { return static_cast<unsigned char>(bytes[i]); }

bool is_surrogate(char32_t unit) { return unit >= 0xd800 && unit < 0xe000; }

/// Windows-1252 differs from Unicode only from 0x80 to 0x9f.
char32_t from_windows_1252(char32_t byte) {
    static constexpr std::array<char16_t, 32> upper = {
        0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
        0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    return byte >= 0x80 && byte < 0xa0 ? upper[byte - 0x80] : byte;
}

/// True if the bytes above ASCII are UTF-8, but for a few strays.
bool is_mostly_utf8(std::string_view bytes) {
    std::ptrdiff_t balance = 0;
    while (!bytes.empty()) {
        const std::size_t before = bytes.size();
        if (take_code_point(bytes) >= 0x80) {
            balance += before - bytes.size() > 1 ? 1 : -1;
        }
    }
    return balance >= 0;
}

/// Western text has accented letters here and there; whole words of them mean another script.
void require_western(std::string_view bytes, const std::string& name) {
    constexpr std::size_t longest_run = 3;
    std::size_t run = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if (byte_at(bytes, i) < 0x80) {
            run = 0;
        } else if ((i == 0 || bytes[i] != bytes[i - 1]) && ++run > longest_run) {
            throw InputError(fmt::format(
                "{}:{}: the encoding is not UTF-8, UTF-16 or Windows-1252; save the file as UTF-8", name,
                1 + std::count(bytes.begin(), bytes.begin() + i, '\n')));
        }
    }
}

std::string from_bytes(std::string_view bytes, const std::string& name) {
    if (std::all_of(bytes.begin(), bytes.end(), [](unsigned char byte) { return byte < 0x80; })) {
        return std::string(bytes);
    }
    std::string text;
    if (is_mostly_utf8(bytes)) {
        while (!bytes.empty()) {
            append_utf8(text, take_code_point(bytes));
        }
        return text;
    }
    require_western(bytes, name);
    for (const char byte : bytes) {
        append_utf8(text, from_windows_1252(static_cast<unsigned char>(byte)));
    }
    return text;
}

std::string from_utf16(std::string_view bytes, bool big_endian, const std::string& name) {
    const auto unit_at = [&](std::size_t i) -> char32_t {
        if (i + 1 >= bytes.size()) {
            throw InputError(name + ": the UTF-16 text is cut short; save the file again, as UTF-8");
        }
        return byte_at(bytes, big_endian ? i : i + 1) << 8U | byte_at(bytes, big_endian ? i + 1 : i);
    };
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); i += 2) {
        char32_t letter = unit_at(i);
        if (is_surrogate(letter)) {
            i += 2;
            const char32_t low = unit_at(i);
            if (letter >= 0xdc00 || low < 0xdc00 || !is_surrogate(low)) {
                throw InputError(name + ": the UTF-16 text is damaged; save the file again, as UTF-8");
            }
            letter = 0x10000 + ((letter - 0xd800) << 10U) + (low - 0xdc00);
        }
        append_utf8(text, letter);
    }
    return text;
}

/// Without a byte-order mark, UTF-16 shows in the zero byte of each ASCII letter.
bool is_mostly_zero(std::string_view bytes, std::size_t first) {
    const std::size_t pairs = std::min<std::size_t>(bytes.size() / 2, 1000);
    std::size_t zeros = 0;
    for (std::size_t i = 0; i < pairs; ++i) {
        zeros += bytes[2 * i + first] == 0 ? 1 : 0;
    }
    return 2 * zeros > pairs;
}

std::string to_utf8(std::string_view bytes, const std::string& name) {
    if (bytes.starts_with("\xff\xfe") || is_mostly_zero(bytes, 1)) {
        return from_utf16(bytes, false, name);
    }
    if (bytes.starts_with("\xfe\xff") || is_mostly_zero(bytes, 0)) {
        return from_utf16(bytes, true, name);
    }
    return from_bytes(bytes.substr(bytes.starts_with("\ufeff") ? 3 : 0), name);
}

void refuse_known_binaries(std::string_view bytes, const std::string& name) {
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
        throw InputError(name + ": this is a workbook or an archive, not text; save a sheet as CSV");
    }
    if (bytes.starts_with("\x89HDF")) {
        throw InputError(name + ": this is an HDF5 file, not text; to see results, use `flawcast show`");
    }
}

}  // namespace

char32_t take_code_point(std::string_view& text) {
    static constexpr std::array<char32_t, 5> least = {0, 0, 0x80, 0x800, 0x10000};
    const char32_t lead = byte_at(text, 0);
    const std::size_t size = lead >= 0xf8 ? 1 : lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1;
    bool valid = size > 1 && size <= text.size();
    char32_t letter = lead & (0x7fU >> size);
    for (std::size_t i = 1; valid && i < size; ++i) {
        valid = (byte_at(text, i) & 0xc0U) == 0x80;
        letter = letter << 6U | (byte_at(text, i) & 0x3fU);
    }
    valid = valid && letter >= least[size] && letter <= 0x10ffff && !is_surrogate(letter);
    text.remove_prefix(valid ? size : 1);
    return valid ? letter : from_windows_1252(lead);
}

void append_utf8(std::string& text, char32_t code_point) {
    if (code_point < 0x80) {
        text += static_cast<char>(code_point);
        return;
    }
    const unsigned tail = code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
    text += static_cast<char>((0xff80U >> tail) | (code_point >> (6 * tail)));
    for (unsigned i = tail; i-- > 0;) {
        text += static_cast<char>(0x80U | ((code_point >> (6 * i)) & 0x3fU));
    }
}

std::string decode(std::string_view bytes, const std::string& name) {
    refuse_known_binaries(bytes, name);
    std::string text = to_utf8(bytes, name);
    if (text.find('\0') != std::string::npos) {
        throw InputError(name + ": this is not a text file (it holds NUL bytes); save it as UTF-8 text");
    }
    std::size_t from = 0;
    while (text.compare(from, 3, "\ufeff") == 0) {
        from += 3;
    }
    // DOS programs end a file with Ctrl-Z.
    const std::size_t end = text.find_last_not_of('\x1a') + 1;
    std::size_t size = 0;
    for (; from < end; ++from) {
        if (text[from] != '\r' || text[from + 1] != '\n') {
            text[size++] = text[from] == '\r' ? '\n' : text[from];
        }
    }
    text.resize(size);
    return text;
}

std::string plain_typography(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        const char32_t letter = take_code_point(text);
        if (letter == 0x2212 || (letter >= 0x2010 && letter <= 0x2013)) {
            plain += '-';
        } else if (letter == 0xa0 || (letter >= 0x2000 && letter <= 0x200a) || letter == 0x202f ||
                   letter == 0x3000) {
            plain += ' ';
        } else if (letter >= 0xff01 && letter <= 0xff5e) {
            plain += static_cast<char>(letter - 0xfee0);
        } else if (letter != 0x200b && letter != byte_order_mark) {
            append_utf8(plain, letter);
        }
    }
    return plain;
}

}  // namespace flawcast::text
