// Delimited text to rows of cells (RFC 4180), with the separator found from the text itself.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace flawcast::text {

struct Record {
    std::size_t line = 0;
    /// Trimmed and unquoted.
    std::vector<std::string> cells;

    /// Up to the last cell that is not empty.
    std::size_t extent() const;
    /// The cells that are not empty.
    std::size_t filled() const;
    /// Empty beyond the last cell.
    const std::string& at(std::size_t column) const;
};

struct Records {
    /// A line end if there is only one column.
    char separator = ',';
    /// Without the empty ones.
    std::vector<Record> rows;
};

/// `text` is decoded; `name` begins the message of an InputError.
Records split_records(std::string_view text, const std::string& name);

}  // namespace flawcast::text
