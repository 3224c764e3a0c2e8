// What lack of knowledge does to pf, by nested (double-loop) sampling. The problem is solved anew at Sobol'
// points of the epistemic inputs, and epistemic_distribution.hpp turns those estimates into the bands. The
// points are doubled until the bands of pf are settled.
#pragma once

#include "estimate/problem.hpp"
#include "execution/executor.hpp"

namespace flawcast::estimate {

/// Writes `epistemic/`, if some input is epistemic and the work is neither cut short nor shared out.
void write_epistemic(const Problem& problem, execution::Executor& executor, results::Tree& tree);

}  // namespace flawcast::estimate
