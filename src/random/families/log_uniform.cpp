// F(x) = ln(x / min) / ln(max / min), for 0 < min <= x <= max.
#include <algorithm>
#include <cmath>

#include "random/family.hpp"

namespace flawcast::random {
namespace {

class LogUniform : public Family {
public:
    LogUniform(double min, double max) : min_(min), max_(max), log_range_(std::log(max / min)) {}

    double pdf(double x) const override { return x < min_ || x > max_ ? 0 : 1 / (x * log_range_); }

    Tails tails(double x) const override {
        x = std::clamp(x, min_, max_);
        return {std::log(x / min_) / log_range_, std::log(max_ / x) / log_range_};
    }

    double quantile(Tails tails) const override {
        return tails.is_lower() ? min_ * std::exp(log_range_ * tails.below)
                                : max_ * std::exp(-log_range_ * tails.above);
    }

    double mean() const override { return (max_ - min_) / log_range_; }
    double sd() const override { return std::sqrt(std::max(mean() * ((max_ + min_) / 2 - mean()), 0.0)); }

    std::optional<numerics::Expr> cdf_formula(const numerics::Expr& x) const override {
        return log(clamp(x, min_, max_) / min_) / log_range_;
    }

private:
    double min_;
    double max_;
    double log_range_;
};

}  // namespace

Distribution log_uniform(double min, double max) { return make_distribution<LogUniform>(min, max); }

}  // namespace flawcast::random
