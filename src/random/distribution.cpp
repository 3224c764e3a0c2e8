#include "random/distribution.hpp"

#include "random/family.hpp"
#include "random/quantile_tables.hpp"

namespace flawcast::random {

Distribution::Distribution(std::shared_ptr<const Family> family)
    : family_(std::move(family)), tables_(std::make_shared<QuantileTables>()) {}

double Distribution::pdf(double x) const { return family_->pdf(x); }
double Distribution::cdf(double x) const { return family_->tails(x).below; }
double Distribution::survival(double x) const { return family_->tails(x).above; }
double Distribution::quantile(double p) const { return family_->quantile(Tails::from_below(p)); }
double Distribution::upper_quantile(double q) const { return family_->quantile(Tails::from_above(q)); }
double Distribution::from_score(double z) const { return family_->from_score(z); }
double Distribution::mean() const { return family_->mean(); }
double Distribution::sd() const { return family_->sd(); }
bool Distribution::is_discrete() const { return family_->is_discrete(); }

numerics::Expr Distribution::cdf(const numerics::Expr& x) const {
    if (const auto formula = family_->cdf_formula(x)) {
        return *formula;
    }
    return numerics::apply([family = family_](double value) { return family->tails(value).below; }, x);
}

Distribution Distribution::perturbed(double mean_factor, double sd_factor) const {
    if (const auto member = family_->perturbed(mean_factor, sd_factor)) {
        return *member;
    }
    return rescaled(*this, mean() * (mean_factor - sd_factor), sd_factor);
}

}  // namespace flawcast::random
