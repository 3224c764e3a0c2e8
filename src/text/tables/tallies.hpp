// Tables in which a row stands for several equal values, as in a frequency table.
#pragma once

#include <optional>

#include "text/tables/data_table.hpp"

namespace flawcast::text {

/// The unused column that says how often each of the `values` occurs, if exactly one plainly does. It holds
/// whole numbers, under a heading such as "count", "Frequency" or "No. of specimens".
std::optional<std::size_t> column_of_tallies(const DataTable& table, std::size_t values);

/// How often a row's value occurs. Throws InputError unless that is a whole number of 0 or more.
double tally_of(const DataTable& table, std::size_t row, std::size_t column);

}  // namespace flawcast::text
