// The hand calculation: the model with every random input at its median.
#pragma once

#include "results/tree.hpp"
#include "study/study.hpp"

namespace flawcast::analysis {

/// All that `assess` gives, the description of the study included.
results::Tree assess(const study::Study& study);

}  // namespace flawcast::analysis
