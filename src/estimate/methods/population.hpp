// What a run aimed at rare failures cannot tell, from short runs of their own. Every rank and shard repeats
// them, and they do not count among pf's evaluations.
#pragma once

#include "estimate/estimator.hpp"
#include "estimate/samplers/proposal.hpp"

namespace flawcast::estimate {

/// Estimates the quantities that are `of_population`, and in full detail also K's distribution and the stored
/// draws.
void add_population(const Problem& problem, Detail detail, execution::Executor& executor, Result& result);

/// Stores real failures, with every input drawn. The proposal is for the problem's own model.
void add_stored_failures(const Problem& problem, const Proposal& proposal, execution::Executor& executor,
                         Result& result);

}  // namespace flawcast::estimate
