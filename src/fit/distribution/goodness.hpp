// Whether a sample could have come from the distribution fitted to it.
#pragma once

#include "fit/distribution/families.hpp"
#include "results/tree.hpp"

namespace flawcast::fit {

struct Goodness {
    /// The Anderson-Darling statistic, which weighs the tails most.
    double statistic = undefined;
    /// The chance of a statistic as large if the family is right.
    double p_value = undefined;
};

/// The p-value is from a seeded parametric bootstrap, so it allows for the parameters having been fitted.
/// Each censored value is first replaced by a draw from the fit beyond its bound, which makes the test
/// lenient.
Goodness test_goodness(const FamilyFit& fit, const Sample& sample);

/// Writes `goodness/`, with the warning `poor_fit` if the test rejects the model at the 5 % level.
void describe_goodness(const std::string& test, const Goodness& goodness, results::Tree& tree);

/// The warning `lower_tail`, if it is due. `in_tail` measured values lie below the fitted 5 % quantile.
void check_lower_tail(const Sample& sample, double in_tail, results::Tree& tree);

}  // namespace flawcast::fit
