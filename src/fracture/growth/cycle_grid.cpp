#include "fracture/growth/cycle_grid.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/contract.hpp"

namespace flawcast::fracture {
namespace {

constexpr double range_cell = 0.01;
constexpr double peak_cell = 0.04;

/// The logarithm of a double lies within 750 of 0, so the number of a cell fits in 32 bits with room to
/// spare.
std::uint64_t cell_of(double logarithm, double width) {
    constexpr double largest_logarithm = 750;
    return static_cast<std::uint32_t>(static_cast<std::int32_t>(
        std::ceil(std::clamp(logarithm, -largest_logarithm, largest_logarithm) / width)));
}

}  // namespace

void CycleGrid::add(double range, double peak, double count) {
    FLAWCAST_EXPECT(std::isfinite(range) && std::isfinite(peak) && count >= 0);
    if (range > 0 && count > 0) {
        // The inverse sinh is the logarithm for peaks that are high beside the range, and puts a cell's edge
        // at 0.
        CycleLevel& sum = sums_
                              .try_emplace(cell_of(std::log(range), range_cell) << 32U |
                                               cell_of(std::asinh(peak / range), peak_cell),
                                           CycleLevel{0, 0, 0})
                              .first->second;
        sum = {sum.factor + count * range, sum.share + count, sum.peak + count * peak};
    }
}

std::vector<CycleLevel> CycleGrid::levels() const {
    std::vector<CycleLevel> levels;
    levels.reserve(sums_.size());
    for (const auto& [cell, sum] : sums_) {
        levels.push_back({sum.factor / sum.share, sum.share, sum.peak / sum.share});
    }
    std::sort(levels.begin(), levels.end(), [](const CycleLevel& a, const CycleLevel& b) {
        return std::tie(a.factor, a.peak, a.share) > std::tie(b.factor, b.peak, b.share);
    });
    return levels;
}

}  // namespace flawcast::fracture
