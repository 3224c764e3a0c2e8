// Many levels of cycles, replaced by a few that grow a crack at the same rate. A record of millions of
// readings then costs what a short histogram does, and a life moves by under 0.5 %.
//
// The levels are cut into strips of range, from the largest down. Each strip gets the one range and share
// that keep the sum of share * range^m exact at both ends of the laws' span of exponents m, and widens only
// while the error at the exponents between stays in bounds. Under a threshold the largest cycles may act
// alone, so errors are then measured against the cycles above a strip, and it stays narrow enough for the
// threshold to pass through it without moving the life. The threshold shuts a strip off evenly from
// edge to edge where that is as true, since the integrator must creep over every jump in the rate. A strip's
// peaks are then grouped in turn.
#pragma once

#include <vector>

#include "fracture/growth/law_response.hpp"
#include "fracture/growth/peak_groups.hpp"
#include "fracture/growth/rate.hpp"

namespace flawcast::fracture {

/// `levels` are those of a CycleGrid. Their peaks count only if there are `openings`. The shares that come
/// back need not have quite the same sum.
std::vector<CycleLevel> grouped_levels(const std::vector<CycleLevel>& levels, const LawResponse& response,
                                       const std::vector<Opening>& openings);

}  // namespace flawcast::fracture
