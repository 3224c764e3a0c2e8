// Quick formulas for the mean rate of a costly law over a spectrum or a record, where the cycles are of the
// usual kind: the load opens the crack, and no stress holds it shut. The few draws whose cycles are not go
// one by one through the general formula, so a quick formula need not cover every case.
#pragma once

#include <optional>

#include "fracture/growth/cycles.hpp"

namespace flawcast::fracture {

/// In mm per cycle. Nothing if the law and the block have no such formula.
std::optional<Expr> quick_mean_rate(const CyclesAtPoint& cycles, const GrowthLaw& law);

}  // namespace flawcast::fracture
