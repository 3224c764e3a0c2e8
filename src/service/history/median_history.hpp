// One crack's growth with every input at its median, and no inspection.
#pragma once

#include <optional>
#include <vector>

#include "fracture/failure/verdict.hpp"
#include "random/input_space.hpp"
#include "service/life.hpp"

namespace flawcast::service {

struct MedianHistory {
    /// It may lie beyond the service life, and is infinite for a crack that never fails.
    double life = infinity;
    std::optional<fracture::Mode> mode;
    double size_at_failure = undefined;
    /// By model::Concern, one bit each: what the crack raises as it fails.
    unsigned concerns = 0;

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
