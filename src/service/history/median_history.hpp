// One crack's growth with every input at its median, and no inspection or test.
#pragma once

#include <optional>
#include <vector>

#include "fracture/failure/verdict.hpp"
#include "random/input_space.hpp"
#include "service/life.hpp"

namespace flawcast::service {

/// Times are in years, and sizes in mm. Once an embedded flaw has surfaced, they are those of the surface
/// crack.
struct MedianHistory {
    /// To failure or breakthrough. It may lie beyond the service life, and is infinite for a crack that
    /// lasts.
    double life = infinity;
    std::optional<fracture::Mode> mode;
    double size_at_failure = undefined;
    double half_length_at_failure = undefined;
    /// The validity flags that the crack raises as it fails, one bit each.
    std::uint32_t flags = 0;

    /// When an embedded flaw becomes a surface crack, if it does.
    double surfacing_time = undefined;
    /// With [leak]: from breakthrough to rupture, were the leak never stopped.
    double time_to_rupture = undefined;

    /// At each step before failure, and at a failure within the service life.
    std::vector<double> times;
    std::vector<double> sizes;
    /// Empty unless the crack is elliptical.
    std::vector<double> half_lengths;
    std::vector<double> k;
};

MedianHistory median_history(const fracture::Component& component, const Life& life,
                             const random::InputSpace& space);

}  // namespace flawcast::service
