// The checks that every method's result goes through.
#pragma once

#include "estimate/problem.hpp"
#include "estimate/result.hpp"

namespace flawcast::estimate {

/// Writes `estimator/`, and warns of whatever makes pf less certain than its interval says.
void review(const Problem& problem, Result& result);

}  // namespace flawcast::estimate
