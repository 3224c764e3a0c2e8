// One root for each draw of a batch, of a function that is evaluated a column at a time.
//
// The method is false position with the scaling of Anderson and Björck (BIT 13, 1973), which is exact in one
// step for a straight line. A bracket that does not halve in three steps is bisected, so a level stretch or a
// jump costs only time. Each draw stops on its own, so its root does not depend on the others.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "numerics/batch.hpp"

namespace flawcast::numerics {

/// One end of each draw's bracket.
struct BracketEnd {
    Column x;
    Column value;
};

/// Fills `values` from `x`, at least for the draws that are still `open`. A value of exactly 0 says that x is
/// near enough to the root.
using ColumnFunction =
    std::function<void(const Column& x, std::span<const std::uint32_t> open, Column& values)>;

/// Where the function changes sign between the two ends, to 1e-15 of the bracket at best; NaN counts as
/// negative. A draw whose ends have the same sign gets NaN.
Column find_roots(const ColumnFunction& function, const BracketEnd& first, const BracketEnd& second,
                  std::size_t count);

}  // namespace flawcast::numerics
