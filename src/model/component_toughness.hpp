// Conditional Monte Carlo on the toughness: given all else, fracture has a probability rather than a yes or
// no.
#pragma once

#include <optional>

#include "fracture/failure/verdict.hpp"
#include "random/input_space.hpp"

namespace flawcast::model {

/// A verdict with the toughness integrated out.
struct IntegratedVerdict {
    /// It has only the modes that hold whatever the toughness is.
    fracture::Verdict rest;
    /// P(toughness <= what the crack needs), given the other variables.
    numerics::Expr p_fracture;
    /// P(toughness <= 0), which counts as nonphysical.
    numerics::Expr p_no_toughness;
    /// The variable that was integrated out. The caller must see that none of its formulas still reads it.
    std::size_t variable = 0;
};

/// There is none unless the toughness has one variable of its own, which is neither epistemic nor correlated.
std::optional<IntegratedVerdict> integrate_toughness(const fracture::Verdict& verdict,
                                                     const random::InputSpace& space);

}  // namespace flawcast::model
