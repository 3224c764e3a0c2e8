// The sum of a law of one or two straight lines over many levels of cycles, as two look-ups in one table.
//
// Each line's rate at a level is its rate at the block's range times a power of the level's factor. So the
// sum needs only those powers, summed over the levels above a threshold and over those above a knee. The
// table's nodes are 0.5 % apart in range, which rounds the corners off and moves a life by under 0.01 %.
#pragma once

#include "fracture/growth/rate.hpp"

namespace flawcast::fracture {

/// In mm per cycle, as if every level were open. The lines' exponents are constants. Unless `least_range` is
/// 0, every level fades.
Expr sum_of_lines(const GrowthLaw& law, const std::vector<CycleLevel>& levels, const Expr& range,
                  const Expr& least_range);

}  // namespace flawcast::fracture
