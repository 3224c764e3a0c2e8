// The mean, the spread and the percentiles of one input, as `inputs/` has them.
#pragma once

#include "numerics/expr.hpp"
#include "random/input_space.hpp"

namespace flawcast::analysis {

struct InputStatistics {
    double mean = 0;
    double sd = 0;
    double median = 0;
    double p05 = 0;
    double p95 = 0;
};

/// They are exact for a constant, a variable or a multiple of one. Any other formula is integrated over one
/// fixed set of 65,536 Sobol' points, which no seed or processor changes.
InputStatistics input_statistics(const numerics::Expr& formula, const random::InputSpace& space);

}  // namespace flawcast::analysis
