// What a new distribution has to supply. Each family is one file in families/, with a factory in
// distribution.hpp.
#pragma once

#include <optional>

#include "random/distribution.hpp"

namespace flawcast::random {

/// The probabilities below and above a value. They sum to 1, but only the smaller is exact in a far tail.
struct Tails {
    double below = 0.5;
    double above = 0.5;

    static Tails from_below(double p) { return {p, 1 - p}; }
    static Tails from_above(double q) { return {1 - q, q}; }
    static Tails at_score(double z);

    bool is_lower() const { return below <= above; }
    double score() const;
    /// The cumulative hazard, -ln(above), and its mirror image, -ln(below).
    double minus_log_above() const;
    double minus_log_below() const;
};

class Family {
public:
    virtual ~Family() = default;

    virtual double pdf(double x) const = 0;
    /// For any x, inside the support or not.
    virtual Tails tails(double x) const = 0;
    virtual double quantile(Tails tails) const = 0;
    virtual double mean() const = 0;
    virtual double sd() const = 0;

    virtual double from_score(double z) const { return quantile(Tails::at_score(z)); }
    virtual bool is_normal() const { return false; }
    virtual bool is_discrete() const { return false; }
    /// The distribution function, where it has a closed form.
    virtual std::optional<numerics::Expr> cdf_formula(const numerics::Expr& /*x*/) const { return {}; }

    /// The member of this family with its mean and sd multiplied by these factors. With none, the
    /// distribution is shifted and stretched.
    virtual std::optional<Distribution> perturbed(double /*mean_factor*/, double /*sd_factor*/) const {
        return {};
    }
    /// Where truncation stays inside the family.
    virtual std::optional<Distribution> truncated(double /*lower*/, double /*upper*/) const { return {}; }
};

template <class Kind, class... Parameters>
Distribution make_distribution(Parameters... parameters) {
    return Distribution(std::make_shared<const Kind>(std::move(parameters)...));
}

/// The distribution of shift + scale x, for a scale above 0.
Distribution rescaled(const Distribution& original, double shift, double scale);

/// 1 - exp(-x) for x >= 0, without the cancellation near 0.
numerics::Expr one_minus_exp(const numerics::Expr& x);

}  // namespace flawcast::random
