// F(x) = I((x - min) / (max - min); alpha, beta), the regularised incomplete beta function.
#include <cmath>

#include <boost/math/special_functions/beta.hpp>

#include "random/family.hpp"
#include "random/math_policy.hpp"

namespace flawcast::random {
namespace {

/// Solves I(x; a, b) = p. Boost's own inverse can fail to converge for very small p, where the series' first
/// term, x^a / (a B(a, b)), is exact to rounding anyway.
double beta_share(double a, double b, double p) {
    const double leading = std::pow(p * a * boost::math::beta(a, b, MathPolicy()), 1 / a);
    if (p == 0 || (leading > 0 && leading * (1 + b) < 1e-15)) {
        return leading;
    }
    return boost::math::ibeta_inv(a, b, p, MathPolicy());
}

class Beta : public Family {
public:
    Beta(double alpha, double beta, double min, double max)
        : alpha_(alpha), beta_(beta), min_(min), max_(max) {}

    double pdf(double x) const override {
        if (x <= min_ || x >= max_) {
            return 0;
        }
        return boost::math::ibeta_derivative(alpha_, beta_, (x - min_) / width(), MathPolicy()) / width();
    }

    Tails tails(double x) const override {
        if (x <= min_ || !(x < max_)) {
            return Tails::from_below(x <= min_ ? 0 : 1);
        }
        return x < mean()
                   ? Tails::from_below(boost::math::ibeta(alpha_, beta_, (x - min_) / width(), MathPolicy()))
                   : Tails::from_above(boost::math::ibeta(beta_, alpha_, (max_ - x) / width(), MathPolicy()));
    }

    double quantile(Tails tails) const override {
        return tails.is_lower() ? min_ + width() * beta_share(alpha_, beta_, tails.below)
                                : max_ - width() * beta_share(beta_, alpha_, tails.above);
    }

    double mean() const override { return min_ + width() * alpha_ / (alpha_ + beta_); }
    double sd() const override {
        return width() * std::sqrt(alpha_ * beta_ / (alpha_ + beta_ + 1)) / (alpha_ + beta_);
    }

private:
    double width() const { return max_ - min_; }

    double alpha_;
    double beta_;
    double min_;
    double max_;
};

}  // namespace

Distribution beta(double alpha, double beta, double min, double max) {
    return make_distribution<Beta>(alpha, beta, min, max);
}

}  // namespace flawcast::random
