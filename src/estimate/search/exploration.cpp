#include "estimate/search/exploration.hpp"

#include <algorithm>
#include <bit>

namespace flawcast::estimate {

std::size_t pilot_size(std::size_t dimension) {
    return std::clamp<std::size_t>(std::bit_ceil(40 * dimension), 1024, 4096);
}

Exploration explore(NormalSpace& space, std::uint64_t key, std::size_t effort,
                    const std::vector<Vector>& leads) {
    random::Stream stream = stream_for(space.problem(), key);
    Exploration found{Particles(space, pilot_size(space.dimension()))};
    found.subsets = found.particles.choose_levels(stream);

    Descent descent(space, stream);
    if (descent.origin_fails()) {
        return found;
    }
    Scouting scouting{.leads = leads};
    scouting.draws *= effort;
    if (found.subsets.reaches_failure()) {
        scouting.probability = found.subsets.probability;
    }
    found.design_points = find_design_points(descent, scouting);
    if (!found.found_failure()) {
        scouting.draws *= 8;
        found.design_points = find_design_points(descent, scouting);
    }
    return found;
}

}  // namespace flawcast::estimate
