#pragma once

#include "results/tree.hpp"
#include "service/planning/planner.hpp"

namespace flawcast::service {

/// Writes `plan/` into a tree that already holds the plan's `curve/` and `inspections/`, and warns if the
/// target is not held.
void describe_plan(const Plan& plan, results::Tree& tree);

}  // namespace flawcast::service
