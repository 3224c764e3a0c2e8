// When sampling to a target may end. The rule looks only at fixed block counts, so that threads, ranks and
// restarts cannot move the end.
#pragma once

#include <cstdint>
#include <span>

#include "estimate/tallies/ratio_tally.hpp"

namespace flawcast::estimate {

/// The first block count at or after `blocks` at which to look. Each is at most a quarter more draws than the
/// last.
std::uint64_t next_look(std::uint64_t blocks);

/// The largest ratio of an error to what the target allows it, over pf and the model's other goals. The
/// target is met at 1 or less, and takes about the square of this times the draws so far. It is infinite
/// while pf is 0.
double shortfall(const RatioTally& tally, std::span<const model::Quantity> quantities, const DrawKind& kind,
                 double target_cov);

}  // namespace flawcast::estimate
