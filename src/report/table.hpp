#pragma once

#include <string>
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

}  // namespace flawcast::report
