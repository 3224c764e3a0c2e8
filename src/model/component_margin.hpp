#pragma once

#include <vector>

#include "numerics/expr.hpp"
#include "random/input_space.hpp"

namespace flawcast::model {

/// The least of several margins, each scaled by how many standard deviations away its own failure lies. A
/// search from the medians then follows the likeliest way to fail, not the margin that is merely the
/// smallest.
numerics::Expr balanced_margin(const std::vector<numerics::Expr>& margins, const random::InputSpace& space);

}  // namespace flawcast::model
