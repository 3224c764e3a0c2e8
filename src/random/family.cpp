#include "random/family.hpp"

#include <algorithm>
#include <cmath>

#include "random/normal.hpp"

namespace flawcast::random {

Tails Tails::at_score(double z) {
    // Further out the tail underflows to 0, where unbounded quantiles are infinite.
    constexpr double farthest = 37;
    const double tail = normal_cdf(-std::min(std::abs(z), farthest));
    return z < 0 ? from_below(tail) : from_above(tail);
}

double Tails::score() const { return is_lower() ? normal_quantile(below) : -normal_quantile(above); }

double Tails::minus_log_above() const { return is_lower() ? -std::log1p(-below) : -std::log(above); }

double Tails::minus_log_below() const { return is_lower() ? -std::log(below) : -std::log1p(-above); }

numerics::Expr one_minus_exp(const numerics::Expr& x) {
    return select(x < 1e-3, polynomial(x, {0, 1, -1.0 / 2, 1.0 / 6, -1.0 / 24}), 1 - exp(-x));
}

}  // namespace flawcast::random
