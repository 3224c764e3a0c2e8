// The cracked component among the results: its K solution, and the curves that the report draws of it.
#pragma once

#include "results/tree.hpp"
#include "study/study.hpp"

namespace flawcast::analysis {

/// Writes `model/`. The study must have a component.
void describe_model(const study::Study& study, results::Tree& tree);

/// Writes `model/`, `toughness/`, `k_curve/` and `diagram/`, as far as the study has them; nothing for a
/// study without a component.
void describe_component(const study::Study& study, results::Tree& tree);

}  // namespace flawcast::analysis
