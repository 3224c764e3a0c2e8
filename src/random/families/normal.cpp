// F(x) = Phi((x - mean) / sd).
#include "random/normal.hpp"

#include "random/family.hpp"

namespace flawcast::random {
namespace {

class Normal : public Family {
public:
    Normal(double mean, double sd) : mean_(mean), sd_(sd) {}

    double pdf(double x) const override { return normal_pdf((x - mean_) / sd_) / sd_; }
    Tails tails(double x) const override {
        return {normal_cdf((x - mean_) / sd_), normal_cdf((mean_ - x) / sd_)};
    }
    double quantile(Tails tails) const override { return from_score(tails.score()); }
    double from_score(double z) const override { return mean_ + sd_ * z; }
    double mean() const override { return mean_; }
    double sd() const override { return sd_; }
    bool is_normal() const override { return true; }

    std::optional<numerics::Expr> cdf_formula(const numerics::Expr& x) const override {
        return numerics::normal_cdf((x - mean_) / sd_);
    }

    std::optional<Distribution> perturbed(double mean_factor, double sd_factor) const override {
        return normal(mean_ * mean_factor, sd_ * sd_factor);
    }

private:
    double mean_;
    double sd_;
};

}  // namespace

Distribution normal(double mean, double sd) { return make_distribution<Normal>(mean, sd); }

}  // namespace flawcast::random
