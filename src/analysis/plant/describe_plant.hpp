// A register's rows, totals and repairs under the names of the results.
#pragma once

#include "analysis/plant/plant.hpp"
#include "execution/executor.hpp"

namespace flawcast::analysis {

/// The axis of every column of `register/`.
inline constexpr const char* by_id = "id";

/// Writes `register/` and `risk_matrix/`, the rows' warnings and targets, and at the root the highest pf and
/// the counts of all rows.
void describe_rows(const study::Study& study, const Plant& plant, execution::Ending ending,
                   results::Tree& tree);

/// Writes `system/`, `segments/` and `groups/`, and the totals of each row. Call it after describe_rows.
void describe_totals(const study::Study& study, const Plant& plant, results::Tree& tree);

/// Writes `plan/`, `digs/` and each row's time of repair.
void describe_repairs(const study::Study& study, const Plant& plant, results::Tree& tree);

}  // namespace flawcast::analysis
