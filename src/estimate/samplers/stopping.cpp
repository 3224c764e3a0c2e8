#include "estimate/samplers/stopping.hpp"

#include <algorithm>
#include <bit>

#include "estimate/samplers/block_schedule.hpp"

namespace flawcast::estimate {

std::uint64_t next_look(std::uint64_t blocks) {
    constexpr std::uint64_t least_spacing = blocks_per_size / 4;
    constexpr std::uint64_t growing_blocks = most_doublings * blocks_per_size;
    // Once blocks have stopped growing, looks must spread out instead.
    const std::uint64_t beyond = std::max(blocks, growing_blocks) - growing_blocks;
    const std::uint64_t spacing = std::max(least_spacing, std::bit_floor(beyond) / 8);
    return blocks + (spacing - (beyond > 0 ? beyond : blocks) % spacing) % spacing;
}

double shortfall(const RatioTally& tally, std::span<const model::Quantity> quantities, const DrawKind& kind,
                 double target_cov) {
    const Estimate pf = tally.rough_estimate(0, kind);
    if (!(pf.value > 0)) {
        return infinity;
    }
    double worst = pf.se / (target_cov * std::max(pf.value, quantities[0].reference));
    for (std::size_t i = 1; i < quantities.size(); ++i) {
        const model::Quantity& goal = quantities[i];
        if (goal.cov_multiple <= 0) {
            continue;
        }
        const Estimate estimate = tally.rough_estimate(i, kind);
        const double negligible = goal.negligible_share * pf.value;
        // A quantity is excused only when it is clearly negligible.
        if (estimate.se > 0 && estimate.value + 2 * estimate.se >= negligible) {
            const double scale = std::max({estimate.value, negligible, goal.reference});
            worst = std::max(worst, estimate.se / (goal.cov_multiple * target_cov * scale));
        }
    }
    return worst;
}

}  // namespace flawcast::estimate
