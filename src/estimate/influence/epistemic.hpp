// What lack of knowledge does to pf: the problem is solved anew at a few hundred values of the epistemic
// inputs.
#pragma once

#include "estimate/problem.hpp"
#include "execution/executor.hpp"

namespace flawcast::estimate {

/// Writes `epistemic/`, if some input is epistemic and the work is neither cut short nor shared out.
void describe_epistemic(const Problem& problem, execution::Executor& executor, results::Tree& tree);

}  // namespace flawcast::estimate
