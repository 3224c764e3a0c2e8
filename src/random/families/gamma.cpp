// F(x) = P(shape, x / scale), the regularised incomplete gamma function.
#include <cmath>

#include <boost/math/special_functions/gamma.hpp>

#include "random/family.hpp"
#include "random/math_policy.hpp"

namespace flawcast::random {
namespace {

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
        return x < mean() ? Tails::from_below(boost::math::gamma_p(shape_, x / scale_, MathPolicy()))
                          : Tails::from_above(boost::math::gamma_q(shape_, x / scale_, MathPolicy()));
    }

    double quantile(Tails tails) const override {
        return scale_ * (tails.is_lower() ? boost::math::gamma_p_inv(shape_, tails.below, MathPolicy())
                                          : boost::math::gamma_q_inv(shape_, tails.above, MathPolicy()));
    }

    double mean() const override { return shape_ * scale_; }
    double sd() const override { return std::sqrt(shape_) * scale_; }

    std::optional<Distribution> perturbed(double mean_factor, double sd_factor) const override {
        return gamma_from_moments(mean() * mean_factor, sd() * sd_factor);
    }

private:
    double shape_;
    double scale_;
};

}  // namespace

Distribution gamma(double shape, double scale) { return make_distribution<Gamma>(shape, scale); }

Distribution gamma_from_moments(double mean, double sd) {
    return gamma((mean / sd) * (mean / sd), sd * (sd / mean));
}

}  // namespace flawcast::random
