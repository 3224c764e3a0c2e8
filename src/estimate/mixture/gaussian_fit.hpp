// One normal density, fitted to weighted points.
//
// Every parameter that is fitted to noise multiplies the variance of the importance weights, which is ruinous
// in many dimensions. So a mean, a scale or a direction departs from the population's only as far as the
// points give evidence for it: means and variances are shrunk as by James and Stein (1961), and a direction
// is stretched only if its eigenvalue lies outside the range that noise would fill (Marchenko and Pastur
// 1967).
#pragma once

#include "estimate/mixture/gaussian.hpp"
#include "estimate/mixture/weighted_sample.hpp"

namespace flawcast::estimate {

struct Mass {
    double total = 0;
    /// The effective sample size, (sum w)^2 / sum w^2: this many points of equal weight would tell as much.
    double effective_count = 0;
};

Mass mass_of(const Weights& weights, numerics::Simd simd);

/// The weights stand in for the sample's own, and must not all be 0. The mean leaves the line through
/// `earlier_mean` only on evidence too.
Gaussian fit_gaussian(const WeightedSample& sample, const Weights& weights, const Vector& earlier_mean,
                      numerics::Simd simd);

}  // namespace flawcast::estimate
