// The rows of a table that is too long to hold, such as a logger's record. Its first lines are read as a
// DataTable, which settles the columns, the separator, the units and the decimal mark by the rules for every
// table.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/records/line_stream.hpp"
#include "text/tables/data_table.hpp"

namespace flawcast::text {

/// Faults throw InputError, with their place.
class RowStream {
public:
    /// A column of numbers, with what is needed to read its bare ones quickly.
    struct Numbers {
        std::size_t column = 0;
        Dimension dimension = Dimension::none;
        std::string unit;
        /// Nothing if the bare numbers have no unit.
        std::optional<Conversion> conversion;
        /// The mark that the file leaves in no doubt; 0 if there is none.
        char decimal_mark = 0;
    };

    explicit RowStream(LineStream lines);

    /// It has at least one row. Columns are found, and accounted for, through it.
    const DataTable& head() const { return head_; }
    /// `unit` is as for DataTable::quantity.
    Numbers numbers(std::size_t column, Dimension dimension, const std::string& unit) const;

    /// Moves to the next row that is not empty. Returns false at the end.
    bool next();
    std::size_t line() const { return line_; }
    std::string place(std::size_t column) const { return head_.place_on_line(line_, column); }
    /// Of the present row, trimmed and unquoted.
    std::string_view cell(std::size_t column) const;
    std::string_view first_filled() const;
    /// In the fixed unit. Nothing if the cell holds no number at all.
    std::optional<double> quantity(const Numbers& numbers) const;
    /// Throws if the row has more cells than the table has columns, as when a decimal comma parts one.
    void require_width() const;

private:
    void split(std::string_view line);

    LineStream lines_;
    DataTable head_;
    std::size_t line_ = 0;
    std::vector<std::string_view> cells_;
};

}  // namespace flawcast::text
