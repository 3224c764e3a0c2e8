#pragma once

#include "flawcast/results.hpp"
#include "flawcast/study.hpp"

namespace flawcast {

/// The deterministic model, with each random input at its median. Throws InputError for a wrong study.
Results assess(const Study& study);

}  // namespace flawcast
