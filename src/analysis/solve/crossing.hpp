// Finds where a noisy, costly function of one variable crosses 0, in as few trials as it can.
//
// Rough trials narrow a bracket, by the secant rule where that makes progress and by bisection where it does
// not, and give the slope there. One full trial, or a few, then correct the place by Newton's rule. Its
// standard error is that of the last trial over the slope, with an allowance for the error of the slope
// itself.
#pragma once

#include <cstdint>
#include <functional>

#include "base/estimate.hpp"

namespace flawcast::analysis {

/// How far a probability is over its target, as the difference of their reliability indices. On that scale
/// most problems are nearly linear. It is infinite for a probability of 0 or 1, and undefined if the trial
/// gave no estimate, which ends the search.
struct Excess {
    double value = undefined;
    /// 0 for a method that does not sample.
    double se = 0;
};

enum class Effort : std::uint8_t { rough, full };

/// In rising order of gravity.
enum class Finding : std::uint8_t {
    met_throughout,
    found,
    exceeded_throughout,
    /// The target is met in some part of the range, but not on one side of one value.
    not_monotonic,
    /// A trial gave no estimate, or the search was stopped.
    undecided,
};

/// The side of the crossing on which the target is met.
enum class Side : std::uint8_t { unknown, below, above };

/// Places run from 0 to 1.
struct Crossing {
    Finding finding = Finding::undecided;
    Side safe_side = Side::unknown;
    Estimate place;
    /// The function steps over 0 here. The interval is then the last bracket, and the place its safe end.
    bool is_step = false;
};

Crossing find_crossing(const std::function<Excess(double place, Effort effort)>& excess_at);

}  // namespace flawcast::analysis
