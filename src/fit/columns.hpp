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
    /// That of a bare number in the column; empty if only the cells give units.
    std::string implied_unit;

    std::string fixed_unit() const { return std::string(text::fixed_unit(dimension)); }
    double read(const text::DataTable& file, std::size_t row) const {
        return file.quantity(row, column, dimension, implied_unit);
    }
};

/// "file, column NAME", to begin a message with.
std::string column_place(const text::DataTable& file, std::size_t column);

/// The only column whose header holds one of the lower-case words.
std::optional<std::size_t> column_about(const text::DataTable& file,
                                        const std::vector<std::string_view>& words);

/// The column called `name`; without a name, the only one about the words. `option` is for the message.
std::size_t choose_column(const text::DataTable& file, const std::string& name, std::string_view option,
                          const std::vector<std::string_view>& words);

/// The header's unit, or else `unit`, or else the first that a cell gives; empty if there is none.
std::string stated_unit(const text::DataTable& file, std::size_t column, const std::string& unit);

/// `unit` is the one given by `option`, if any. It must agree with the header's.
Measure measure_of(const text::DataTable& file, std::size_t column, const std::string& unit,
                   std::string_view option, text::Dimension dimension);
/// The same, with the dimension taken from the unit. A column with no unit anywhere holds pure numbers.
Measure measure_of(const text::DataTable& file, std::size_t column, const std::string& unit);

/// 1 or 0, yes or no, true or false, or one of the further lower-case words.
bool read_flag(const text::DataTable& file, std::size_t row, std::size_t column, std::string_view yes_word,
               std::string_view no_word);

/// Calls `read_row` for each row, and then throws one InputError with the faults of them all.
void read_rows(const text::DataTable& file, const std::function<void(std::size_t row)>& read_row);

/// What every fit's results begin with. `used` of the file's rows were complete; the rest get a warning.
results::Tree start_results(const std::string& kind, const text::DataTable& file, const Measure& measure,
                            std::size_t used);

}  // namespace flawcast::fit
