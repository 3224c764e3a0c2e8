#include "estimate/tallies/intervals.hpp"

#include <algorithm>
#include <cmath>

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>

#include "random/math_policy.hpp"

namespace flawcast::estimate {

Estimate binomial_estimate(double events, double trials) {
    if (!(trials > 0)) {
        return {};
    }
    constexpr double tail = 0.025;
    const double p = events / trials;
    const random::MathPolicy policy;
    return {p, std::sqrt(p * (1 - p) / trials),
            events > 0 ? boost::math::ibeta_inv(events, trials - events + 1, tail, policy) : 0,
            events < trials ? boost::math::ibetac_inv(events + 1, trials - events, tail, policy) : 1};
}

double student_factor(double degrees_of_freedom) {
    using Student = boost::math::students_t_distribution<double, random::MathPolicy>;
    return quantile(Student(std::clamp(std::round(degrees_of_freedom), 1.0, 1e12)), 0.975);
}

Estimate symmetric_estimate(double value, double se, double degrees_of_freedom) {
    const double half_width = student_factor(degrees_of_freedom) * se;
    return {value, se, value - half_width, value + half_width};
}

Estimate probability_estimate(double value, double se, double degrees_of_freedom) {
    const double half_width = student_factor(degrees_of_freedom) * se;
    if (!(value > 0 && value < 1)) {
        return {std::clamp(value, 0.0, 1.0), se, std::clamp(value - half_width, 0.0, 1.0),
                std::clamp(value + half_width, 0.0, 1.0)};
    }
    // t^2 / trials, and the two roots of (p - value)^2 = that * p (1 - p).
    const double spread = half_width / value * half_width / (1 - value);
    const double far = value + spread / 2 + std::hypot(half_width, spread / 2);
    return {value, se, value / far * value, std::min(far / (1 + spread), 1.0)};
}

}  // namespace flawcast::estimate
