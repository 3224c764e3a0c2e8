// A defensive mixture (Hesterberg, Technometrics 37, 1995): the fitted densities, and around them ever more
// cautious ones in case the fit is wrong. The population itself is among them, so every importance weight is
// bounded.
#pragma once

#include "estimate/mixture/mixture.hpp"

namespace flawcast::estimate {

/// The share of the mixture that is the population itself. No weight can exceed its inverse.
inline constexpr double population_share = 0.05;

/// `fitted` must not be empty. The `anchors` are densities about the design points.
Mixture defensive_mixture(const Coordinates& coordinates, const std::vector<MixtureComponent>& fitted,
                          const std::vector<MixtureComponent>& anchors);

/// The same, with many more draws about the anchors, and from copies of the fitted densities that are wider
/// in every direction. It is for trials, which must meet what the defensive mixture would draw too seldom.
Mixture probing_mixture(const Coordinates& coordinates, const std::vector<MixtureComponent>& fitted,
                        const std::vector<MixtureComponent>& anchors);

}  // namespace flawcast::estimate
