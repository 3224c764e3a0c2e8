// F(x) = 1 - exp(-((x - location) / scale)^shape), for x above the location. Shape 1 is the exponential.
#include <algorithm>
#include <cmath>

#include <boost/math/special_functions/gamma.hpp>
#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "random/family.hpp"
#include "random/math_policy.hpp"

namespace flawcast::random {
namespace {

/// sd / (mean - location), which falls as the shape rises.
double weibull_cov(double shape) {
    const auto log_gamma_1p = [](double x) { return std::log1p(boost::math::tgamma1pm1(x, MathPolicy())); };
    return std::sqrt(std::expm1(log_gamma_1p(2 / shape) - 2 * log_gamma_1p(1 / shape)));
}

class Weibull : public Family {
public:
    Weibull(double shape, double scale, double location)
        : shape_(shape), scale_(scale), location_(location) {}

    double pdf(double x) const override {
        const double reduced = (x - location_) / scale_;
        const double above = tails(x).above;
        return reduced < 0 || above == 0 ? 0 : shape_ / scale_ * std::pow(reduced, shape_ - 1) * above;
    }

    Tails tails(double x) const override {
        const double hazard = std::pow(std::max((x - location_) / scale_, 0.0), shape_);
        return {-std::expm1(-hazard), std::exp(-hazard)};
    }

    double quantile(Tails tails) const override {
        return location_ + scale_ * std::pow(tails.minus_log_above(), 1 / shape_);
    }

    double mean() const override { return location_ + mean_excess(); }
    double sd() const override { return mean_excess() * weibull_cov(shape_); }

    std::optional<numerics::Expr> cdf_formula(const numerics::Expr& x) const override {
        return one_minus_exp(pow(max((x - location_) / scale_, 0), shape_));
    }

    std::optional<Distribution> perturbed(double mean_factor, double sd_factor) const override {
        if (mean() * mean_factor - location_ < mean_excess() / 2) {
            return {};
        }
        return weibull_from_moments(mean() * mean_factor, sd() * sd_factor, location_);
    }

private:
    double mean_excess() const { return scale_ * std::tgamma(1 + 1 / shape_); }

    double shape_;
    double scale_;
    double location_;
};

}  // namespace

Distribution weibull(double shape, double scale, double location) {
    return make_distribution<Weibull>(shape, scale, location);
}

Distribution exponential(double mean) { return weibull(1, mean); }

Distribution weibull_from_moments(double mean, double sd, double location) {
    const double cov = sd / (mean - location);
    double low = 0.05;
    double high = 1e5;
    if (!(weibull_cov(high) <= cov && cov <= weibull_cov(low))) {
        throw InputError(
            fmt::format("no Weibull distribution has this spread: sd / (mean - location) is {:.4g}, "
                        "and must lie between {:.2g} and {:.2g}",
                        cov, weibull_cov(high), weibull_cov(low)));
    }
    for (int halving = 0; halving < 56; ++halving) {
        const double middle = std::sqrt(low * high);
        (weibull_cov(middle) > cov ? low : high) = middle;
    }
    return weibull(low, (mean - location) / std::tgamma(1 + 1 / low), location);
}

}  // namespace flawcast::random
