// The methods that draw from the population itself, and their end when nothing fails.
#pragma once

#include "estimate/account.hpp"
#include "estimate/problem.hpp"
#include "execution/executor.hpp"

namespace flawcast::estimate {

/// By monte-carlo, latin-hypercube or sobol, as the problem's options say.
Answer count_failures(const Problem& problem, execution::Executor& executor);

/// For a problem in which a search found no failure. No target can be met if there is none, so it makes
/// enough plain draws for a bound on pf, and goes on only if some of them fail.
Answer bound_by_counting(const Problem& problem, execution::Executor& executor);

}  // namespace flawcast::estimate
