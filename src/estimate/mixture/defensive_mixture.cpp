#include "estimate/mixture/defensive_mixture.hpp"

#include <algorithm>

namespace flawcast::estimate {
namespace {

// The shares and the widenings in this file are empirical; see the head of pilot.cpp. A perfect fit would
// lose 38 % of its draws to the others.
constexpr double fitted_share = 0.62;
constexpr double less_narrow_share = 0.14;
constexpr double heavy_tailed_share = 0.10;
constexpr double anchors_share = 0.04;
constexpr double wide_share = 0.05;
constexpr double wide_share_without_anchors = 0.09;
/// Beside the 1 that all those make up.
constexpr double probing_share = 0.5;
constexpr double probing_anchors_share = 0.2;

/// Appends components that have `share` between them. Small ones get more than their due, so that they are
/// drawn often enough to be measured.
void allot(double share, std::vector<MixtureComponent> components, std::vector<MixtureComponent>& mixture) {
    double total = 0;
    double total_of_roots = 0;
    for (const MixtureComponent& component : components) {
        total += component.share;
        total_of_roots += std::sqrt(component.share);
    }
    for (MixtureComponent& component : components) {
        component.share =
            share * (0.8 * component.share / total + 0.2 * std::sqrt(component.share) / total_of_roots);
        mixture.push_back(std::move(component));
    }
}

/// A density that is too narrow costs far more than one that is as much too wide.
MixtureComponent slightly_wider(MixtureComponent component) {
    const double factor = std::sqrt(1 + 0.7 / static_cast<double>(component.shape.scale.size() + 1));
    for (double& scale : component.shape.scale) {
        scale *= scale == 1 ? 1 : factor;
    }
    for (Gaussian::Stretch& stretch : component.shape.stretches) {
        stretch.sd *= stretch.sd < 0.5 ? 1.15 : 1;
    }
    return component;
}

/// Behind a limit state the population falls off exponentially, which a narrow normal density alone cannot
/// follow.
MixtureComponent less_narrow(MixtureComponent component) {
    const auto widened = [](double sd) { return sd < 0.7 ? std::min(2 * sd, 0.8) : sd; };
    std::transform(component.shape.scale.begin(), component.shape.scale.end(), component.shape.scale.begin(),
                   widened);
    for (Gaussian::Stretch& stretch : component.shape.stretches) {
        stretch.sd = widened(stretch.sd);
    }
    return component;
}

/// Its tails are at least as heavy as the population's, which keeps the variance of the weights finite.
MixtureComponent nowhere_narrow(MixtureComponent component) {
    for (double& scale : component.shape.scale) {
        scale = std::max(scale, 1.0);
    }
    std::erase_if(component.shape.stretches, [](const Gaussian::Stretch& stretch) { return stretch.sd < 1; });
    return component;
}

/// In any number of dimensions, its draws have weights that are about half as even as the component's own.
MixtureComponent much_wider(MixtureComponent component) {
    Vector& scale = component.shape.scale;
    scale = times(1 + 1.4 / std::sqrt(static_cast<double>(scale.size() + 1)), scale);
    return component;
}

std::vector<MixtureComponent> each(std::vector<MixtureComponent> components,
                                   MixtureComponent (*change)(MixtureComponent)) {
    std::transform(components.begin(), components.end(), components.begin(), change);
    return components;
}

std::vector<MixtureComponent> with_defences(const Coordinates& coordinates,
                                            const std::vector<MixtureComponent>& fitted,
                                            const std::vector<MixtureComponent>& anchors) {
    FLAWCAST_EXPECT(!fitted.empty());
    std::vector<MixtureComponent> mixture;
    allot(fitted_share, each(fitted, slightly_wider), mixture);
    allot(less_narrow_share, each(fitted, less_narrow), mixture);
    allot(heavy_tailed_share, each(fitted, nowhere_narrow), mixture);
    allot(anchors_share, anchors, mixture);
    // One wide density puts draws as far out as the failures lie, and at least 2, in every direction.
    const Vector& centre = std::ranges::max_element(fitted, {}, &MixtureComponent::share)->shape.mean;
    const double spread =
        std::sqrt(1 + std::max(inner(centre, centre), 4.0) / static_cast<double>(coordinates.size()));
    const Vector origin(coordinates.size());
    mixture.push_back(
        {anchors.empty() ? wide_share_without_anchors : wide_share, spherical_gaussian(origin, spread)});
    mixture.push_back({population_share, spherical_gaussian(origin)});
    return mixture;
}

}  // namespace

Mixture defensive_mixture(const Coordinates& coordinates, const std::vector<MixtureComponent>& fitted,
                          const std::vector<MixtureComponent>& anchors) {
    return {coordinates, with_defences(coordinates, fitted, anchors)};
}

Mixture probing_mixture(const Coordinates& coordinates, const std::vector<MixtureComponent>& fitted,
                        const std::vector<MixtureComponent>& anchors) {
    std::vector<MixtureComponent> mixture = with_defences(coordinates, fitted, anchors);
    allot(probing_share, each(fitted, much_wider), mixture);
    // Survival leaves only a thin sheet of the failures about some design points, which few draws would miss.
    std::vector<MixtureComponent> even = anchors;
    for (MixtureComponent& anchor : even) {
        anchor.share = 1;
    }
    allot(probing_anchors_share, std::move(even), mixture);
    return {coordinates, std::move(mixture)};
}

}  // namespace flawcast::estimate
