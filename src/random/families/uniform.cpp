// Equal density between min and max.
#include <algorithm>
#include <cmath>

#include "random/family.hpp"

namespace flawcast::random {
namespace {

class Uniform : public Family {
public:
    Uniform(double min, double max) : min_(min), max_(max) {}

    double pdf(double x) const override { return x < min_ || x > max_ ? 0 : 1 / width(); }

    Tails tails(double x) const override {
        x = std::clamp(x, min_, max_);
        return {(x - min_) / width(), (max_ - x) / width()};
    }

    double quantile(Tails tails) const override {
        return tails.is_lower() ? min_ + width() * tails.below : max_ - width() * tails.above;
    }

    double mean() const override { return (min_ + max_) / 2; }
    double sd() const override { return width() / std::sqrt(12.0); }

    std::optional<numerics::Expr> cdf_formula(const numerics::Expr& x) const override {
        return clamp((x - min_) / width(), 0, 1);
    }

private:
    double width() const { return max_ - min_; }

    double min_;
    double max_;
};

}  // namespace

Distribution uniform(double min, double max) { return make_distribution<Uniform>(min, max); }

}  // namespace flawcast::random
