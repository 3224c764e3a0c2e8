// Improving a mixture on weighted points: one step of expectation-maximisation (Dempster, Laird and Rubin
// 1977), in which a component is split for as long as two fit its points clearly better than one.
#pragma once

#include "estimate/mixture/gaussian_fit.hpp"

namespace flawcast::estimate {

enum class Splitting {
    /// Only a component that is wider than the population, as one that spans two regions is.
    wide,
    /// Also one whose points lie along a curved sheet.
    curved_too,
};

/// A component that has too few points of its own keeps its shape, and none is lost. The shares sum to
/// about 1.
std::vector<MixtureComponent> refit(const std::vector<MixtureComponent>& components,
                                    const WeightedSample& sample, numerics::Simd simd,
                                    Splitting splitting = Splitting::wide);

/// Lowers the heaviest weights until enough points count for a fit, which then moves only part of the way.
void temper_weights(WeightedSample& sample, numerics::Simd simd);

}  // namespace flawcast::estimate
