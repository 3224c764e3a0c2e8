#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace flawcast::report {

/// Plain text in rows, which the terminal and the report each set out, and escape, in their own way.
struct Table {
    /// Empty for a table without a heading row.
    std::vector<std::string> headings;
    /// One letter for each column, 'l' or 'r'. Columns past its end are aligned left.
    std::string alignment;
    /// A row may be short of cells.
    std::vector<std::vector<std::string>> rows;

    bool aligns_right(std::size_t column) const {
        return column < alignment.size() && alignment[column] == 'r';
    }
};

/// The columns of each part of a table, given the width that each column needs. One with headings that is too
/// wide is set in parts, one under another, each of which repeats the columns that name a row. So nothing is
/// cut off or squeezed.
std::vector<std::vector<std::size_t>> parts_that_fit(const Table& table,
                                                     const std::vector<std::size_t>& needs, std::size_t room);

/// The least width into which text can be broken.
std::size_t longest_word(std::string_view text);

}  // namespace flawcast::report
