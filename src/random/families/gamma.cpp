// F(x) = P(shape, x / scale), the regularised incomplete gamma function.
#include <algorithm>
#include <cmath>

#include <boost/math/special_functions/gamma.hpp>

#include "random/family.hpp"
#include "random/math_policy.hpp"
#include "random/normal.hpp"

namespace flawcast::random {
namespace {

/// Above this shape Boost's series need thousands of terms, and the cube root of the value is normal (Wilson
/// and Hilferty, 1931) to within 1e-5 of a score as far out as 8.
constexpr double nearly_normal_shape = 1e6;

class Gamma : public Family {
public:
    Gamma(double shape, double scale) : shape_(shape), scale_(scale) {}

    double pdf(double x) const override {
        return x <= 0 ? 0 : boost::math::gamma_p_derivative(shape_, x / scale_, MathPolicy()) / scale_;
    }

    Tails tails(double x) const override {
        if (x <= 0 || !std::isfinite(x)) {
            return Tails::from_below(x <= 0 ? 0 : 1);
        }
        if (shape_ > nearly_normal_shape) {
            const double score = (std::cbrt(x / mean()) - 1) / root_sd() + root_sd();
            return score < 0 ? Tails::from_below(normal_cdf(score)) : Tails::from_above(normal_cdf(-score));
        }
        return x < mean() ? Tails::from_below(boost::math::gamma_p(shape_, x / scale_, MathPolicy()))
                          : Tails::from_above(boost::math::gamma_q(shape_, x / scale_, MathPolicy()));
    }

    double quantile(Tails tails) const override {
        if (shape_ > nearly_normal_shape) {
            const double score =
                tails.is_lower() ? normal_quantile(tails.below) : -normal_quantile(tails.above);
            const double root = std::max(1 + (score - root_sd()) * root_sd(), 0.0);
            return mean() * root * root * root;
        }
        return scale_ * (tails.is_lower() ? boost::math::gamma_p_inv(shape_, tails.below, MathPolicy())
                                          : boost::math::gamma_q_inv(shape_, tails.above, MathPolicy()));
    }

    double mean() const override { return shape_ * scale_; }
    double sd() const override { return std::sqrt(shape_) * scale_; }

    std::optional<Distribution> perturbed(double mean_factor, double sd_factor) const override {
        return gamma_from_moments(mean() * mean_factor, sd() * sd_factor);
    }

private:
    /// Of the cube root of the value over its mean.
    double root_sd() const { return 1 / (3 * std::sqrt(shape_)); }

    double shape_;
    double scale_;
};

}  // namespace

Distribution gamma(double shape, double scale) { return make_distribution<Gamma>(shape, scale); }

Distribution gamma_from_moments(double mean, double sd) {
    return gamma((mean / sd) * (mean / sd), sd * (sd / mean));
}

}  // namespace flawcast::random
