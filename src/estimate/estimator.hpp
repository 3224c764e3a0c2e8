// The entry to this layer. solve() estimates a problem by the method that it names, and write_results() puts
// that result into the tree of results.
#pragma once

#include "estimate/method.hpp"
#include "estimate/problem.hpp"
#include "estimate/result.hpp"
#include "execution/executor.hpp"

namespace flawcast::estimate {

enum class Detail {
    /// The model's quantities alone, as one point of a sweep or one row of a register needs.
    probabilities,
    /// The same for one of many like cases of a fracture model, whose pilot may be a lean one.
    lean,
    /// Also K's distribution, stored draws, the design point, sensitivity and epistemic quantiles.
    full,
};

/// The result of a run that was stopped before it had an estimate.
Result unfinished(const Problem& problem);

Result solve(const Problem& problem, Detail detail, execution::Executor& executor);

/// Writes pf and all else in the result under the names of the results format.
void write_results(const Problem& problem, const Result& result, results::Tree& tree);

}  // namespace flawcast::estimate
