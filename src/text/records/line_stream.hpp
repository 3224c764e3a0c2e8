// The lines of a text of any size, decoded a piece at a time.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace flawcast::text {

/// Faults throw InputError, beginning with the name.
class LineStream {
public:
    /// Of a delimited file, or of a workbook's sheet as `table_text` gives it. A sheet is held whole.
    LineStream(const std::filesystem::path& path, std::string name, const std::string& sheet);
    /// Of a text in memory.
    LineStream(std::string_view bytes, std::string name, const std::string& sheet);

    const std::string& name() const { return name_; }
    /// Up to this many of the lines that come next, with their line ends. They are not taken.
    std::string_view ahead(std::size_t lines);
    /// Without its line end. It lasts until the next call.
    std::optional<std::string_view> next();

private:
    /// Returns false at the end of the file.
    bool read_more();
    /// Moves the whole lines of `raw_` to `text_`, or all of it at the end.
    void decode_raw(bool at_end);

    std::string name_;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, nullptr};
    std::string raw_;
    /// For UTF-16, the byte-order mark that each piece needs.
    std::string mark_;
    std::string text_;
    std::size_t taken_ = 0;
};

}  // namespace flawcast::text
