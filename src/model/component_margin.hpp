#pragma once

#include <vector>

#include "numerics/expr.hpp"
#include "random/input_space.hpp"

namespace flawcast::model {

/// Roughly how many standard deviations from the medians a margin, which is above 0 there, reaches 0.
double distance_to_failure(const numerics::Expr& margin, double at_medians, const random::InputSpace& space);

/// The least of several margins, each scaled by how many standard deviations away its own failure lies. A
/// search from the medians then follows the likeliest way to fail, not the margin that is merely the
/// smallest.
numerics::Expr balanced_margin(const std::vector<numerics::Expr>& margins, const random::InputSpace& space);

}  // namespace flawcast::model
