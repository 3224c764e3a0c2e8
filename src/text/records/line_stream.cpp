#include "text/records/line_stream.hpp"

#include <cerrno>
#include <system_error>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/encoding.hpp"
#include "text/limits.hpp"
#include "text/tables/table_file.hpp"

namespace flawcast::text {
namespace {

constexpr std::size_t piece_bytes = 262144;
constexpr std::string_view little_endian_mark = "\xff\xfe";
constexpr std::string_view big_endian_mark = "\xfe\xff";

/// Returns false if nothing was left.
bool append_piece(std::FILE* file, std::string& bytes, const std::string& name) {
    const std::size_t size = bytes.size();
    bytes.resize(size + piece_bytes);
    bytes.resize(size + std::fread(bytes.data() + size, 1, piece_bytes, file));
    if (std::ferror(file) != 0) {
        throw InputError(name + ": cannot be read: " + std::generic_category().message(errno));
    }
    return bytes.size() > size;
}

}  // namespace

LineStream::LineStream(std::string_view bytes, std::string name, const std::string& sheet)
    : name_(std::move(name)), text_(table_text(bytes, name_, sheet)) {}

LineStream::LineStream(const std::filesystem::path& path, std::string name, const std::string& sheet)
    : name_(std::move(name)),
      file_(std::fopen(path.c_str(), "rb"), [](std::FILE* file) { return std::fclose(file); }) {
    if (!file_) {
        throw InputError(name_ + ": cannot be read: " + std::generic_category().message(errno));
    }
    append_piece(file_.get(), raw_, name_);
    if (is_workbook(raw_, name_) || !sheet.empty()) {
        while (is_workbook(raw_, name_) && append_piece(file_.get(), raw_, name_)) {
            if (raw_.size() > limits::workbook_bytes) {
                throw InputError(
                    fmt::format("{}: the workbook is larger than the limit of {} MB; save the record as CSV",
                                name_, limits::workbook_bytes / limits::megabyte));
            }
        }
        text_ = table_text(raw_, name_, sheet);
        raw_.clear();
        file_.reset();
    } else if (raw_.starts_with(little_endian_mark) || raw_.starts_with(big_endian_mark)) {
        mark_ = raw_.substr(0, 2);
        raw_.erase(0, 2);
    } else if (raw_.size() > 1 && (raw_[0] == '\0') != (raw_[1] == '\0')) {
        mark_ = raw_[1] == '\0' ? little_endian_mark : big_endian_mark;
    }
}

void LineStream::decode_raw(bool at_end) {
    // A piece ends after a line feed, or after a carriage return that is known to have none behind it.
    const std::size_t width = mark_.empty() ? 1 : 2;
    const std::size_t low = mark_ == big_endian_mark ? 1 : 0;
    const auto is_at = [&](std::size_t at, char letter) {
        return raw_[at + low] == letter && (width == 1 || raw_[at + 1 - low] == '\0');
    };
    std::size_t end = at_end ? raw_.size() : raw_.size() / width * width;
    while (!at_end && end > 0 && !is_at(end - width, '\n') &&
           !(is_at(end - width, '\r') && end + width <= raw_.size())) {
        end -= width;
    }
    if (end == 0 && raw_.size() > 4 * piece_bytes) {
        throw InputError(name_ + ": a line is over 1 MB long, so this is no record of readings");
    }
    text_.erase(0, taken_);
    taken_ = 0;
    text_ += end == 0 ? "" : decode(mark_ + raw_.substr(0, end), name_);
    raw_.erase(0, end);
}

bool LineStream::read_more() {
    if (!file_) {
        return false;
    }
    const bool at_end = !append_piece(file_.get(), raw_, name_);
    decode_raw(at_end);
    if (at_end) {
        file_.reset();
    }
    return true;
}

std::string_view LineStream::ahead(std::size_t lines) {
    std::size_t size = 0;
    while (lines > 0 && size < limits::csv_bytes) {
        if (const std::size_t end = text_.find('\n', taken_ + size); end != std::string::npos) {
            size = end + 1 - taken_;
            --lines;
        } else if (!read_more()) {
            return std::string_view(text_).substr(taken_);
        }
    }
    return std::string_view(text_).substr(taken_, size);
}

std::optional<std::string_view> LineStream::next() {
    const std::string_view line = ahead(1);
    taken_ += line.size();
    return line.empty() ? std::nullopt
                        : std::optional(line.substr(0, line.size() - (line.back() == '\n' ? 1 : 0)));
}

}  // namespace flawcast::text
