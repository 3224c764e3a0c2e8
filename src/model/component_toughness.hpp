// Integrating the toughness out: given all else, fracture has a probability rather than a yes or no.
#pragma once

#include <optional>
#include <span>

#include "fracture/component.hpp"
#include "random/input_space.hpp"

namespace flawcast::model {

class ToughnessIntegral {
public:
    /// Nothing unless the toughness has one variable of its own: not epistemic, not correlated, and read by
    /// none of `others`, which are all the formulas that the caller's scores depend on.
    static std::optional<ToughnessIntegral> find(const fracture::Component& component,
                                                 const random::InputSpace& space,
                                                 std::span<const numerics::Expr> others);

    std::size_t variable() const { return scatter_.slot; }

    /// P(toughness <= k), given the other variables.
    numerics::Expr at_most(const numerics::Expr& k) const;
    /// P(toughness <= 0), which counts as nonphysical; the constant 0 if it cannot happen.
    numerics::Expr vanishing() const;

private:
    ToughnessIntegral(const fracture::Toughness::Scatter& scatter, random::Distribution distribution,
                      bool can_vanish);

    fracture::Toughness::Scatter scatter_;
    random::Distribution distribution_;
    bool can_vanish_;
};

}  // namespace flawcast::model
