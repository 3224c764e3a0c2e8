// The mean, spread and correlation of a few normal observations, with their exact or customary intervals.
#pragma once

#include <vector>

#include "base/estimate.hpp"

namespace flawcast::fit {

/// With Student's interval; of one value, with none.
Estimate mean_of(const std::vector<double>& values);
/// With the chi-squared interval; undefined for one value.
Estimate sd_of(const std::vector<double>& values);
/// With Fisher's interval, which needs four pairs.
Estimate correlation_of(const std::vector<double>& x, const std::vector<double>& y);

}  // namespace flawcast::fit
