// Tables built a column at a time, from chosen positions in the arrays of the results.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/estimate.hpp"
#include "report/table.hpp"

namespace flawcast::report {

/// Leaves the column out if all its cells are blank.
void add_column(Table& table, const std::vector<std::size_t>& rows, const std::string& heading,
                char alignment, const std::function<std::string(std::size_t)>& cell);

/// Probabilities, and their intervals.
void add_estimate_columns(Table& table, const std::vector<std::size_t>& rows, const std::string& heading,
                          const std::vector<Estimate>& estimates);

/// One column of probabilities and a narrow one of their errors, for a terminal: half the width of the
/// interval as a share of the value, or the upper limit of a value of 0.
void add_compact_estimate_columns(Table& table, const std::vector<std::size_t>& rows,
                                  const std::string& heading, const std::vector<Estimate>& estimates);

/// The positions 0 to count - 1.
std::vector<std::size_t> first_rows(std::size_t count);

/// Positions of at most about `most` of `count` rows, evenly spaced by a round number, with the last.
std::vector<std::size_t> spaced_rows(std::size_t count, std::size_t most);

/// Says that only some rows are shown, and how to get them all.
std::string more_rows_note(std::size_t shown, std::size_t count, std::string_view group);

}  // namespace flawcast::report
