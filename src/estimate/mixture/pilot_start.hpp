// What one pilot has learnt, for the pilot of a like problem to start from in place of its own searches: the
// same component under another schedule of inspections, say. Any density gives an unbiased estimate, but the
// later pilot knows only of the regions of failure that the first one found.
#pragma once

#include "estimate/mixture/gaussian.hpp"
#include "estimate/search/normal_space.hpp"

namespace flawcast::estimate {

struct PilotStart {
    /// Those of the components and the anchors.
    Coordinates coordinates;
    std::vector<MixtureComponent> components;
    std::vector<MixtureComponent> anchors;
    /// With all the coordinates of the input space.
    std::vector<Vector> design_points;
    bool subset_reaches_failure = false;
};

/// The components over other coordinates. They are standard normal in those that are new.
std::vector<MixtureComponent> carried_over(std::vector<MixtureComponent> components, const Coordinates& from,
                                           const Coordinates& to);

}  // namespace flawcast::estimate
