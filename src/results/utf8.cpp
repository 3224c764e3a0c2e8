#include "results/utf8.hpp"

#include <array>
#include <bit>
#include <cstdint>

#include <fmt/core.h>

namespace flawcast::results {
namespace {

/// The least character that needs each number of bytes.
constexpr std::array<char32_t, 5> least_of_length{0, 0, 0x80, 0x800, 0x10000};

bool is_control(char32_t c) { return c < 0x20 || (c >= 0x7F && c < 0xA0); }

/// Line separators, and the overrides and isolates of writing direction.
bool reorders(char32_t c) { return (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069); }

}  // namespace

char32_t take_character(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    text.remove_prefix(1);
    if (length == 0) {
        return lead;
    }
    if (length == 1 || length > 4 || length > text.size() + 1) {
        return replacement_character;
    }
    char32_t character = lead & (0x7FU >> length);
    for (const char letter : text.substr(0, length - 1)) {
        const auto byte = static_cast<unsigned char>(letter);
        if (std::countl_one(byte) != 1) {
            return replacement_character;
        }
        character = (character << 6U) | (byte & 0x3FU);
    }
    const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < least_of_length[length] || character > 0x10FFFF || surrogate) {
        return replacement_character;
    }
    text.remove_prefix(length - 1);
    return character;
}

void append_character(std::string& text, char32_t character) {
    std::size_t length = 4;
    while (character < least_of_length[length]) {
        --length;
    }
    const unsigned marker = length == 1 ? 0 : 0xF00U >> length;
    text += static_cast<char>(marker | (character >> (6 * (length - 1))));
    for (std::size_t left = length - 1; left > 0; --left) {
        text += static_cast<char>(0x80U | ((character >> (6 * (left - 1))) & 0x3FU));
    }
}

std::string valid_utf8(std::string_view text) {
    std::string valid;
    while (!text.empty()) {
        const char32_t character = take_character(text);
        append_character(valid, character == 0 ? replacement_character : character);
    }
    return valid;
}

std::string printable(std::string_view text) {
    std::string line;
    while (!text.empty()) {
        const char32_t character = take_character(text);
        if (character == '\n' || character == '\t') {
            line += ' ';
        } else if (is_control(character)) {
            line += fmt::format("\\x{:02x}", static_cast<std::uint32_t>(character));
        } else if (reorders(character)) {
            line += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(character));
        } else {
            append_character(line, character);
        }
    }
    return line;
}

}  // namespace flawcast::results
