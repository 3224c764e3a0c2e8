// Looking at a study without sampling it. Both functions throw InputError for a wrong study.
#pragma once

#include "flawcast/results.hpp"
#include "flawcast/study.hpp"

namespace flawcast {

/// Validates the study, and gives every input as it was understood under "inputs/".
Results check(const Study& study);

/// The deterministic model, with each random input at its median.
Results assess(const Study& study);

}  // namespace flawcast
