// Any distribution, as its value x at each of some standard normal scores z: P(X <= x) = Phi(z).
//
// Against z, a quantile function is smooth far into both tails. Between the points it is a cubic whose slopes
// are those of the quartic through five neighbours, held within three times the chord's so that it never
// falls. Beyond the first and the last score it keeps the value at that end.
#pragma once

#include <vector>

#include "random/distribution.hpp"

namespace flawcast::random {

/// Both lists are finite and of one length, never fall, and end higher than they start. A repeated score is a
/// gap in the values, and a repeated value has a probability of its own.
Distribution tabulated(std::vector<double> scores, std::vector<double> values);

}  // namespace flawcast::random
