// Subset simulation (Au and Beck, Probabilistic Engineering Mechanics 16, 2001) as a method of its own. pf is
// the product of the conditional probabilities of falling levels of the margin.
//
// A pilot fixes the levels. Each block then goes through them with particles of its own, which makes the
// blocks independent and unbiased: their scatter gives the error, with no formula for the chains'
// correlation.
#pragma once

#include "estimate/problem.hpp"
#include "estimate/result.hpp"
#include "execution/executor.hpp"

namespace flawcast::estimate {

/// The model's failure scores must vanish where its margin is above 0, which those of a conditional form do
/// not.
Result simulate_subsets(const Problem& problem, execution::Executor& executor);

/// Particles miss a region from which the margin slopes away, and their scatter cannot show it. This warns if
/// the pilot of importance sampling finds far more than they did.
void check_subsets(const Problem& problem, Result& result);

}  // namespace flawcast::estimate
