// A first look at the failure region, by two searches with different weaknesses. Subset simulation finds
// where the probability lies, in any number of dimensions, but is led by the margin; scouting is not.
#pragma once

#include "estimate/search/particles.hpp"
#include "estimate/search/scouting.hpp"

namespace flawcast::estimate {

struct Exploration {
    Particles particles;
    /// The particles are failures if this reaches failure.
    SubsetLevels subsets;
    /// There are none if the origin itself fails, as they then say nothing of where the failures lie.
    std::vector<DesignPoint> design_points;

    bool found_failure() const { return subsets.reaches_failure() || !design_points.empty(); }
};

/// The number of points that a pilot's step takes in this many dimensions. It is a power of two.
std::size_t pilot_size(std::size_t dimension);

/// `effort` is a power of two. If nothing fails, it looks once more, and harder.
Exploration explore(NormalSpace& space, std::uint64_t key, std::size_t effort = 1,
                    const std::vector<Vector>& leads = {});

}  // namespace flawcast::estimate
