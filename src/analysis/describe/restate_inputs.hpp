// The estimators know only random variables. The reader is owed the study's inputs.
#pragma once

#include "results/tree.hpp"
#include "study/study.hpp"

namespace flawcast::analysis {

/// Call it once, after estimate::write_results. The variable of a toughness curve is only the scatter about
/// the curve, so the design point and the stored draws get the input's own value in its place. A constant
/// input gets an importance of 0.
void restate_by_input(const study::Study& study, results::Tree& tree);

}  // namespace flawcast::analysis
