// Any number of cycles, gathered in small cells of range and peak so that their memory is bounded.
//
// A cell is 1 % wide in range and at most 4 % wide in peak, and its cycles count at their means. For a rate
// that goes as range^8 or as peak^3, that lowers the mean rate by under 0.05 %.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "fracture/growth/rate.hpp"

namespace flawcast::fracture {

class CycleGrid {
public:
    /// A cycle of no range is passed over. All three must be finite.
    void add(double range, double peak, double count = 1);

    /// One for each cell that holds any, with its count as its share, from the largest range down.
    std::vector<CycleLevel> levels() const;

private:
    /// Of the counts, and of the counts times the range and the peak.
    std::unordered_map<std::uint64_t, CycleLevel> sums_;
};

}  // namespace flawcast::fracture
