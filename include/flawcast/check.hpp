#pragma once

#include "flawcast/results.hpp"
#include "flawcast/study.hpp"

namespace flawcast {

/// Gives every input as it was understood, under "inputs/". Throws InputError for a wrong study.
Results check(const Study& study);

}  // namespace flawcast
