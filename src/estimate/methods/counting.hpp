// The methods that draw from the population itself, and estimate pf as the share of draws that fail.
#pragma once

#include "estimate/problem.hpp"
#include "estimate/result.hpp"
#include "execution/executor.hpp"

namespace flawcast::estimate {

/// Counts by monte-carlo, latin-hypercube or sobol, as the problem's options say.
Result count_failures(const Problem& problem, execution::Executor& executor);

/// This is for a problem in which a search found no failure. No target can be met if there is none, so it
/// makes enough plain draws for a bound on pf, and goes on only if some of them fail.
Result bound_by_counting(const Problem& problem, execution::Executor& executor);

}  // namespace flawcast::estimate
