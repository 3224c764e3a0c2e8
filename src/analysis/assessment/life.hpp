// The life of the median crack, for the hand calculation.
#pragma once

#include "results/tree.hpp"
#include "study/study.hpp"

namespace flawcast::analysis {

/// With every input at its median and no inspection: `life`, `life_mode`, `life_cycles` and `history/`.
/// The study must have a service life. Nothing is written if the crack has no growth law.
void assess_life(const study::Study& study, results::Tree& tree);

}  // namespace flawcast::analysis
