#pragma once

#include <limits>

namespace flawcast {

inline constexpr double undefined = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// A sampled number with its standard error and two-sided 95 % interval.
struct Estimate {
    double value = undefined;
    double se = undefined;
    double lower = undefined;
    double upper = undefined;
};

}  // namespace flawcast
