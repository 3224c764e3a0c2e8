#pragma once

#include "numerics/expr.hpp"

namespace flawcast::numerics {

/// The largest value, ends included, of the parabola through three evenly spaced values. It takes one step.
Expr parabola_peak(const Expr& first, const Expr& middle, const Expr& last);

}  // namespace flawcast::numerics
