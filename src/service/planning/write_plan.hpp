#pragma once

#include <functional>
#include <string>
#include <vector>

#include "results/tree.hpp"
#include "service/planning/planner.hpp"
#include "service/planning/remedies.hpp"

namespace flawcast::service {

/// Gives a time as a warning names it: "year 15", or a date.
using TimeInWords = std::function<std::string(double years)>;

/// Writes `plan/`, `costs/`, `alternatives/` and `remedies/` into a tree that already holds the plan's
/// `curve/` and `inspections/`, and warns if the target is not held.
void write_plan(const Plan& plan, const std::vector<Remedy>& remedies, const TimeInWords& in_words,
                results::Tree& tree);

}  // namespace flawcast::service
