// A study at each value of one key.
#pragma once

#include "analysis/analyse.hpp"

namespace flawcast::analysis {

/// Adds `sweep/` to the results of the study itself. Each point in turn has every thread and rank.
void add_sweep(const study::Study& study, numerics::Simd simd, execution::Executor& executor,
               results::Tree& tree);

}  // namespace flawcast::analysis
