#include "fit/growth/scatter.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <boost/math/distributions/students_t.hpp>

#include "base/confidence.hpp"
#include "fit/likelihood.hpp"
#include "random/distribution.hpp"

namespace flawcast::fit {
namespace {

double average_of(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double covariance_of(const std::vector<double>& x, const std::vector<double>& y) {
    const double mean_x = average_of(x);
    const double mean_y = average_of(y);
    double sum = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        sum += (x[i] - mean_x) * (y[i] - mean_y);
    }
    return sum / static_cast<double>(x.size() - 1);
}

}  // namespace

Estimate mean_of(const std::vector<double>& values) {
    const double mean = average_of(values);
    if (values.size() < 2) {
        return {mean};
    }
    const auto count = static_cast<double>(values.size());
    const double se = std::sqrt(covariance_of(values, values) / count);
    const double t = quantile(boost::math::students_t(count - 1), 0.975);
    return {mean, se, mean - t * se, mean + t * se};
}

Estimate sd_of(const std::vector<double>& values) {
    if (values.size() < 2) {
        return {};
    }
    const auto freedom = static_cast<double>(values.size() - 1);
    const double sd = std::sqrt(covariance_of(values, values));
    const random::Distribution variance_ratio = random::gamma(freedom / 2, 2 / freedom);
    return {sd, sd / std::sqrt(2 * freedom), sd / std::sqrt(variance_ratio.quantile(0.975)),
            sd / std::sqrt(variance_ratio.quantile(0.025))};
}

Estimate correlation_of(const std::vector<double>& x, const std::vector<double>& y) {
    const double r =
        std::clamp(covariance_of(x, y) / std::sqrt(covariance_of(x, x) * covariance_of(y, y)), -1.0, 1.0);
    if (x.size() < 4) {
        return {r};
    }
    const double spread = 1 / std::sqrt(static_cast<double>(x.size() - 3));
    return {r, (1 - r * r) * spread, std::tanh(std::atanh(r) - z_95 * spread),
            std::tanh(std::atanh(r) + z_95 * spread)};
}

}  // namespace flawcast::fit
