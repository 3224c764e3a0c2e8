// The entry to this layer: a problem, by the method that it names, to an outcome and on to results.
#pragma once

#include "estimate/method.hpp"
#include "estimate/outcome.hpp"
#include "estimate/problem.hpp"
#include "execution/executor.hpp"

namespace flawcast::estimate {

enum class Detail {
    /// The model's quantities alone, as one point of a sweep or one row of a register needs.
    probabilities,
    /// Also K's distribution, stored draws, the design point, sensitivity and epistemic quantiles.
    full,
};

/// The outcome of a run that was stopped before it had an estimate.
Outcome unfinished(const Problem& problem);

Outcome solve(const Problem& problem, Detail detail, execution::Executor& executor);

/// Writes pf and all else in the outcome under the names of the results format.
void describe(const Problem& problem, const Outcome& outcome, results::Tree& tree);

}  // namespace flawcast::estimate
