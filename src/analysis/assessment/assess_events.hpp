// What the median crack does at a proof test, when it surfaces, and when it breaks through the wall.
#pragma once

#include "results/tree.hpp"
#include "study/study.hpp"

namespace flawcast::analysis {

/// Writes `proof_tests/`, `leak/` and `crack/surfacing_time`, where the study's component has them.
void assess_events(const study::Study& study, results::Tree& tree);

}  // namespace flawcast::analysis
