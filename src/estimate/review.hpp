// The last look at an answer, whatever the method.
#pragma once

#include "estimate/account.hpp"
#include "estimate/problem.hpp"

namespace flawcast::estimate {

/// Writes `estimator/`, and warns of whatever makes pf less than it seems.
void review(const Problem& problem, Answer& answer);

}  // namespace flawcast::estimate
