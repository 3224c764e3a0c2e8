// Another distribution, given that its value lies between two bounds. Probabilities are always measured from
// the nearer end of the original, so that the bounds may lie far out in either tail.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "random/family.hpp"
#include "random/score_quadrature.hpp"

namespace flawcast::random {
namespace {

double probability_between(Tails low, Tails high) {
    return low.is_lower() ? high.below - low.below : low.above - high.above;
}

class Truncated : public Family {
public:
    Truncated(Distribution original, double lower, double upper)
        : original_(std::move(original)),
          lower_(lower),
          upper_(upper),
          low_(original_.family().tails(lower)),
          high_(original_.family().tails(upper)),
          mass_(probability_between(low_, high_)) {
        // Below this, the rarest draws' own probabilities would underflow.
        if (!(mass_ > 1e-280)) {
            throw InputError(
                fmt::format("lower and upper leave no probability between them; the distribution "
                            "lies mostly between {:.4g} and {:.4g}",
                            original_.quantile(0.001), original_.upper_quantile(0.001)));
        }
    }

    double pdf(double x) const override { return x < lower_ || x > upper_ ? 0 : original_.pdf(x) / mass_; }

    Tails tails(double x) const override {
        const Tails at = original_.family().tails(std::clamp(x, lower_, upper_));
        return {probability_between(low_, at) / mass_, probability_between(at, high_) / mass_};
    }

    double quantile(Tails tails) const override {
        constexpr double least = 1e-300;
        const Tails at{std::max(low_.below + tails.below * mass_, tails.below > 0 ? least : 0),
                       std::max(high_.above + tails.above * mass_, tails.above > 0 ? least : 0)};
        return std::clamp(original_.family().quantile(at), lower_, upper_);
    }

    double mean() const override {
        return expectation_over_score([this](double z) { return from_score(z); });
    }

    double sd() const override {
        const double centre = mean();
        return std::sqrt(
            expectation_over_score([&](double z) { return std::pow(from_score(z) - centre, 2); }));
    }

    std::optional<numerics::Expr> cdf_formula(const numerics::Expr& x) const override {
        const auto original = original_.family().cdf_formula(clamp(x, lower_, upper_));
        if (!original || !low_.is_lower()) {
            return {};
        }
        return select(x <= lower_, 0, clamp((*original - low_.below) / mass_, 0, 1));
    }

    std::optional<Distribution> perturbed(double mean_factor, double sd_factor) const override {
        return original_.perturbed(mean_factor, sd_factor).truncated(lower_, upper_);
    }

private:
    Distribution original_;
    double lower_;
    double upper_;
    Tails low_;
    Tails high_;
    double mass_;
};

}  // namespace

Distribution Distribution::truncated(double lower, double upper) const {
    if (const auto member = family_->truncated(lower, upper)) {
        return *member;
    }
    return make_distribution<Truncated>(*this, lower, upper);
}

}  // namespace flawcast::random
