// Largest values: F(x) = exp(-exp(-(x - location) / scale)).
#include <cmath>
#include <numbers>

#include "random/family.hpp"

namespace flawcast::random {
namespace {

constexpr double gumbel_sd_per_scale = std::numbers::pi / (std::numbers::sqrt2 * std::numbers::sqrt3);

class Gumbel : public Family {
public:
    Gumbel(double location, double scale) : location_(location), scale_(scale) {}

    double pdf(double x) const override {
        const double reduced = (location_ - x) / scale_;
        return std::exp(reduced - std::exp(reduced)) / scale_;
    }

    Tails tails(double x) const override {
        const double exceedances = std::exp((location_ - x) / scale_);
        return {std::exp(-exceedances), -std::expm1(-exceedances)};
    }

    double quantile(Tails tails) const override {
        return location_ - scale_ * std::log(tails.minus_log_below());
    }
    double mean() const override { return location_ + std::numbers::egamma * scale_; }
    double sd() const override { return gumbel_sd_per_scale * scale_; }

    std::optional<numerics::Expr> cdf_formula(const numerics::Expr& x) const override {
        return exp(-exp((location_ - x) / scale_));
    }

private:
    double location_;
    double scale_;
};

}  // namespace

Distribution gumbel(double location, double scale) { return make_distribution<Gumbel>(location, scale); }

Distribution gumbel_from_moments(double mean, double sd) {
    const double scale = sd / gumbel_sd_per_scale;
    return gumbel(mean - std::numbers::egamma * scale, scale);
}

}  // namespace flawcast::random
