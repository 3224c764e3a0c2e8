// Probability distributions of one input. Both tails keep their relative accuracy.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "numerics/expr.hpp"

namespace flawcast::random {

class Family;
struct QuantileTables;

/// Immutable and cheap to copy.
class Distribution {
public:
    explicit Distribution(std::shared_ptr<const Family> family);

    double pdf(double x) const;
    double cdf(double x) const;
    /// 1 - cdf, without the cancellation.
    double survival(double x) const;
    double quantile(double p) const;
    /// The value exceeded with probability q.
    double upper_quantile(double q) const;
    /// The value whose standard normal score is z.
    double from_score(double z) const;

    double mean() const;
    double sd() const;
    double median() const { return quantile(0.5); }
    /// True if values repeat, so that there is no density.
    bool is_discrete() const;

    /// The distribution function as a formula: on the vector path wherever it has a closed form.
    numerics::Expr cdf(const numerics::Expr& x) const;

    /// The same family with its mean and sd (before any truncation) multiplied by these factors.
    Distribution perturbed(double mean_factor, double sd_factor) const;

    /// Either bound may be infinite. Throws InputError if no probability is left between them.
    Distribution truncated(double lower, double upper) const;

    const Family& family() const { return *family_; }
    QuantileTables& tables() const { return *tables_; }

private:
    std::shared_ptr<const Family> family_;
    std::shared_ptr<QuantileTables> tables_;
};

// Parameters must be valid: finite, with spreads and shapes above 0 and min below max.
Distribution normal(double mean, double sd);
Distribution lognormal(double log_mean, double log_sd);
Distribution weibull(double shape, double scale, double location = 0);
Distribution gumbel(double location, double scale);
Distribution exponential(double mean);
Distribution uniform(double min, double max);
Distribution log_uniform(double min, double max);
Distribution triangular(double min, double mode, double max);
Distribution gamma(double shape, double scale);
Distribution beta(double alpha, double beta, double min, double max);
/// Each value is drawn with equal probability; nothing lies between or beyond them.
Distribution empirical(std::vector<double> values);

Distribution lognormal_from_moments(double mean, double sd);
/// Throws InputError if no shape between 0.05 and 100,000 gives this spread.
Distribution weibull_from_moments(double mean, double sd, double location = 0);
Distribution gumbel_from_moments(double mean, double sd);
Distribution gamma_from_moments(double mean, double sd);

}  // namespace flawcast::random
