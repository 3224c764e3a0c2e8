// The stress profiles of a transient, each as a weighted sum of a few of them.
//
// Conduction smooths the wall, so about ten profiles span the whole event, however many instants it has. K is
// linear in the stress. It is therefore found for those few alone, and its error is at most the K of a
// uniform stress as large as the profiles' own error.
#pragma once

#include <cstddef>
#include <vector>

#include "fracture/transient/series.hpp"

namespace flawcast::fracture {

class StressModes {
public:
    /// `profiles[instant][node]`. Each is reproduced within `tolerance` of the largest stress of all.
    StressModes(std::vector<std::vector<double>> profiles, double tolerance);

    /// The instants whose profiles are the modes.
    const std::vector<std::size_t>& instants() const { return instants_; }

    /// A quantity that is linear in the stress, at every instant, from its value for each mode.
    Series over_time(const Series& of_modes) const;

private:
    std::vector<std::size_t> instants_;
    /// By instant, then by mode.
    std::vector<std::vector<double>> weights_;
};

}  // namespace flawcast::fracture
