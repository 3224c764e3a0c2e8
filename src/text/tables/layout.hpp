// Where a table begins among the rows of a file: titles and notes may come first, and a header may be absent.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "text/tables/column.hpp"
#include "text/tables/records.hpp"

namespace flawcast::text {

/// Indices of rows.
struct Layout {
    std::optional<std::size_t> header;
    /// A second row of the header, which holds only units.
    std::optional<std::size_t> units;
    std::size_t first_data = 0;
};

/// There must be at least one row.
Layout find_layout(const std::vector<Record>& rows);

/// As the header and the row of units name them.
std::vector<Column> columns_of(const std::vector<Record>& rows, const Layout& layout);

/// True for #REF!, #DIV/0! and their like; #N/A is a missing value instead.
bool is_spreadsheet_error(std::string_view cell);

/// True for an empty cell, and for NA and its like.
bool is_missing_mark(std::string_view cell);

/// "mm" from "[mm]" or "(mm)"; other text as it is.
std::string_view without_brackets(std::string_view cell);

}  // namespace flawcast::text
