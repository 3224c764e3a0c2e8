#include "random/normal.hpp"

#include <cmath>
#include <numbers>

#include <boost/math/special_functions/erf.hpp>

#include "random/math_policy.hpp"

namespace flawcast::random {

double normal_pdf(double z) { return std::exp(-z * z / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2; }

double normal_cdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

double normal_quantile(double p) {
    return std::isnan(p) ? p : -std::numbers::sqrt2 * boost::math::erfc_inv(2 * p, MathPolicy());
}

}  // namespace flawcast::random
