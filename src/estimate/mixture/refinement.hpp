// The last rounds of a pilot for a model with many goals, such as the points of a curve over time.
//
// Sampling lasts as long as its worst goal needs, and that is often one with a small share of pf, or one
// that a few heavy weights spoil. So these rounds measure what each goal would cost, and give the costly ones
// more say in the fit. They draw more widely than the density will, to meet the regions that it covers badly,
// and start a component there (Raftery and Bao, Biometrics 66, 2010). They go on while they are short beside
// the sampling that they foresee at the default target.
#pragma once

#include "estimate/mixture/defensive_mixture.hpp"

namespace flawcast::estimate {

struct Refinement {
    std::vector<MixtureComponent> components;
    /// That of the costliest goal, in the last trial that had a failure.
    double cost = infinity;
};

bool has_many_goals(const model::Layout& layout);

/// `components` are a sound fit already. The sampling will take no more than `most_draws`.
Refinement refine(NormalSpace& space, std::vector<MixtureComponent> components,
                  const std::vector<MixtureComponent>& anchors, std::uint64_t key, double most_draws);

}  // namespace flawcast::estimate
