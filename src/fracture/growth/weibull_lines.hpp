// The mean rate of a law of one or two straight lines over a Weibull spectrum, by incomplete gamma functions.
//
// With z = (range / scale)^shape, a line of exponent m has the order o = m / shape, and the cycles beyond z
// add its rate at the scale times Gamma(1 + o, z). Those functions are tabulated against ln z, to 1e-6, so
// that a point of the front takes one look-up for its threshold and one for its knee.
#pragma once

#include "fracture/growth/weibull_mean.hpp"

namespace flawcast::fracture {

/// The shape and the exponents are constants. The steeper line holds below the knee, and the other above it.
Expr mean_of_lines(const GrowthLaw& law, const WeibullSpectrum& spectrum);

}  // namespace flawcast::fracture
