// Maximum likelihood in a few parameters, with errors from the observed information.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "base/estimate.hpp"

namespace flawcast::fit {

using Parameters = std::vector<double>;
using Function = std::function<double(const Parameters&)>;

struct Maximum {
    Parameters at;
    double log_likelihood = 0;
    /// The inverse of the observed information, row after row.
    std::vector<double> covariance;
};

/// Damped Newton steps on finite differences, so the parameters must be scaled to vary by about 1.
/// Nothing is returned unless the search ends on a true peak.
std::optional<Maximum> maximise(const Function& log_likelihood, Parameters start);

enum class Range { any, positive };

/// A function of the parameters, with its error by the delta method. The interval of a positive quantity is
/// symmetric in its logarithm.
Estimate estimate_of(const Maximum& maximum, const Function& quantity, Range range = Range::any);

}  // namespace flawcast::fit
