// F(x) = Phi((ln x - log_mean) / log_sd), for x > 0.
#include <cmath>

#include "random/family.hpp"
#include "random/normal.hpp"

namespace flawcast::random {
namespace {

class Lognormal : public Family {
public:
    Lognormal(double log_mean, double log_sd) : log_mean_(log_mean), log_sd_(log_sd) {}

    double pdf(double x) const override { return x <= 0 ? 0 : normal_pdf(score(x)) / (x * log_sd_); }

    Tails tails(double x) const override {
        return x <= 0 ? Tails{0, 1} : Tails{normal_cdf(score(x)), normal_cdf(-score(x))};
    }

    double quantile(Tails tails) const override { return from_score(tails.score()); }
    double from_score(double z) const override { return std::exp(log_mean_ + log_sd_ * z); }
    double mean() const override { return std::exp(log_mean_ + log_sd_ * log_sd_ / 2); }
    double sd() const override { return mean() * std::sqrt(std::expm1(log_sd_ * log_sd_)); }

    std::optional<numerics::Expr> cdf_formula(const numerics::Expr& x) const override {
        return numerics::normal_cdf((log(max(x, 0)) - log_mean_) / log_sd_);
    }

    std::optional<Distribution> perturbed(double mean_factor, double sd_factor) const override {
        return lognormal_from_moments(mean() * mean_factor, sd() * sd_factor);
    }

private:
    double score(double x) const { return (std::log(x) - log_mean_) / log_sd_; }

    double log_mean_;
    double log_sd_;
};

}  // namespace

Distribution lognormal(double log_mean, double log_sd) {
    return make_distribution<Lognormal>(log_mean, log_sd);
}

Distribution lognormal_from_moments(double mean, double sd) {
    const double log_variance = std::log1p((sd / mean) * (sd / mean));
    return lognormal(std::log(mean) - log_variance / 2, std::sqrt(log_variance));
}

}  // namespace flawcast::random
