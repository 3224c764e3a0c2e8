// Another distribution, shifted and stretched.

#include "random/family.hpp"

namespace flawcast::random {
namespace {

class Rescaled : public Family {
public:
    Rescaled(Distribution original, double shift, double scale)
        : original_(std::move(original)), shift_(shift), scale_(scale) {}

    double pdf(double x) const override { return original_.pdf((x - shift_) / scale_) / scale_; }
    Tails tails(double x) const override { return original_.family().tails((x - shift_) / scale_); }
    double quantile(Tails tails) const override {
        return shift_ + scale_ * original_.family().quantile(tails);
    }
    double mean() const override { return shift_ + scale_ * original_.mean(); }
    double sd() const override { return scale_ * original_.sd(); }
    bool is_discrete() const override { return original_.is_discrete(); }

    std::optional<numerics::Expr> cdf_formula(const numerics::Expr& x) const override {
        return original_.family().cdf_formula((x - shift_) / scale_);
    }

private:
    Distribution original_;
    double shift_;
    double scale_;
};

}  // namespace

Distribution rescaled(const Distribution& original, double shift, double scale) {
    return make_distribution<Rescaled>(original, shift, scale);
}

}  // namespace flawcast::random
