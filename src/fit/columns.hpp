// Finding the columns of a data file and the units that they are in. Faults throw InputError.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "results/tree.hpp"
#include "text/tables/data_table.hpp"

namespace flawcast::fit {

/// A numeric column, and the unit in which its user thinks of it.
struct Measure {
    std::size_t column = 0;
    text::Dimension dimension = text::Dimension::none;
    /// Empty for a pure number.
    std::string unit;
    text::Conversion to_fixed;
    /// The unit that an option gives, if any.
    std::string given_unit;

    std::string fixed_unit() const { return std::string(text::fixed_unit(dimension)); }
    double read(const text::DataTable& file, std::size_t row) const {
        return file.quantity(row, column, dimension, given_unit);
    }
};

/// Takes these columns as dealt with, so that no fit picks one unasked and no warning names it.
void ignore_columns(const text::DataTable& file, const std::vector<std::string>& names);

/// Those that pass the test, among the columns that have not been used or ignored.
std::vector<std::size_t> free_columns(const text::DataTable& file,
                                      const std::function<bool(std::size_t)>& test);

/// The only free column that passes the test.
std::optional<std::size_t> only_column(const text::DataTable& file,
                                       const std::function<bool(std::size_t)>& test);

/// The only free column whose heading holds one of the lower-case words.
std::optional<std::size_t> column_about(const text::DataTable& file, text::Words words);

/// The column called `name`; without a name, the one that the headings suggest. It counts as used from here
/// on. `option` is for the message.
std::size_t choose_column(const text::DataTable& file, const std::string& name, std::string_view option,
                          std::optional<std::size_t> suggested);

/// True if the heading or the cells give a unit of this dimension.
bool has_unit_of(const text::DataTable& file, std::size_t column, text::Dimension dimension);

/// The unit of a column of this dimension: the heading's, or else `unit`, or else a cell's. It may be empty.
std::string stated_unit(const text::DataTable& file, std::size_t column, const std::string& unit,
                        text::Dimension dimension);

/// `unit` is the one given by `option`, if any. It must agree with one in the heading's brackets.
Measure measure_of(const text::DataTable& file, std::size_t column, const std::string& unit,
                   std::string_view option, text::Dimension dimension);
/// The same, with the dimension taken from the unit. A column with no unit anywhere holds pure numbers.
Measure measure_of(const text::DataTable& file, std::size_t column, const std::string& unit);

/// Calls `read_row` for each row, and then throws one InputError with the faults of them all.
void read_rows(const text::DataTable& file, const std::function<void(std::size_t row)>& read_row);

/// What every fit's results begin with, once the file has been read: `count` values came from `rows_used` of
/// its rows. It has the warnings of whatever else the file holds.
results::Tree start_results(const std::string& kind, const text::DataTable& file, const Measure& measure,
                            std::size_t rows_used, double count);

}  // namespace flawcast::fit
