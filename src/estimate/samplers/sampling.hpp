// The main phase of every sampling method: blocks of draws, through the model, into a tally, until it is
// enough.
#pragma once

#include "estimate/result.hpp"
#include "estimate/samplers/sampler.hpp"
#include "execution/executor.hpp"

namespace flawcast::estimate {

/// Runs the stage `problem.stage + "/" + name`, for as long as the problem's options ask.
/// K's distribution and stored draws are gathered only from unweighted plans; stored failures from any.
Result sample(const Problem& problem, const SamplingPlan& plan, const std::string& name,
              execution::Executor& executor);

}  // namespace flawcast::estimate
