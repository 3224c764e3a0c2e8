#include "model/component_toughness.hpp"

#include <algorithm>

namespace flawcast::model {

using numerics::Expr;

ToughnessIntegral::ToughnessIntegral(const fracture::Toughness::Scatter& scatter,
                                     random::Distribution distribution, bool can_vanish)
    : scatter_(scatter), distribution_(std::move(distribution)), can_vanish_(can_vanish) {}

std::optional<ToughnessIntegral> ToughnessIntegral::find(const fracture::Component& component,
                                                         const random::InputSpace& space,
                                                         std::span<const Expr> others) {
    const auto& toughness = component.material.toughness;
    if (!toughness || !toughness->scatter) {
        return std::nullopt;
    }
    const fracture::Toughness::Scatter& scatter = *toughness->scatter;
    const random::Variable& variable = space.variables().at(scatter.slot);
    const auto reads_it = [&](const Expr& formula) {
        const std::vector<std::size_t> slots = slots_of(formula);
        return std::binary_search(slots.begin(), slots.end(), scatter.slot);
    };
    if (variable.epistemic || space.is_correlated(scatter.slot) || reads_it(scatter.offset) ||
        reads_it(scatter.scale) || reads_it(scatter.cap) ||
        std::any_of(others.begin(), others.end(), reads_it)) {
        return std::nullopt;
    }
    return ToughnessIntegral(scatter, variable.distribution, toughness->can_vanish);
}

Expr ToughnessIntegral::at_most(const Expr& k) const {
    const Expr uncapped = distribution_.cdf((k - scatter_.offset) / scatter_.scale);
    return scatter_.cap.is(infinity) ? uncapped : select(k >= scatter_.cap, 1, uncapped);
}

Expr ToughnessIntegral::vanishing() const { return can_vanish_ ? at_most(0) : 0; }

}  // namespace flawcast::model
