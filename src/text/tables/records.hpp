// Delimited text to rows of cells (RFC 4180), with the separator found from the text itself.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flawcast::text {

struct Record {
    std::size_t line = 0;
    /// Trimmed and unquoted.
    std::vector<std::string> cells;
    bool follows_empty_row = false;

    /// Up to the last cell that is not empty.
    std::size_t extent() const;
    /// The cells that are not empty.
    std::size_t filled() const;
    /// The first cell that is not empty.
    const std::string& first_filled() const;
    /// Empty beyond the last cell.
    const std::string& at(std::size_t column) const;
};

inline constexpr std::string_view sheet_mark = "sheet=";

struct Records {
    /// A line end if there is only one column, and a space for runs of spaces.
    char separator = ',';
    /// Without the empty ones.
    std::vector<Record> rows;
    /// The name of the sheet that the text was made from, which a first line "sheet=NAME" gives.
    std::optional<std::string> sheet;
};

/// `text` is decoded; `name` begins the message of an InputError.
Records split_records(std::string_view text, const std::string& name);

}  // namespace flawcast::text
