#include "model/component_toughness.hpp"

namespace flawcast::model {

std::optional<IntegratedVerdict> integrate_toughness(const fracture::Verdict& verdict,
                                                     const random::InputSpace& space) {
    using numerics::Expr;
    if (!verdict.toughness || !verdict.toughness->scatter) {
        return std::nullopt;
    }
    const fracture::Toughness::Scatter& scatter = *verdict.toughness->scatter;
    const random::Variable& variable = space.variables().at(scatter.slot);
    if (variable.epistemic || space.is_correlated(scatter.slot)) {
        return std::nullopt;
    }
    const auto at_most = [&](const Expr& k) {
        const Expr uncapped = variable.distribution.cdf((k - scatter.offset) / scatter.scale);
        return scatter.cap.is(infinity) ? uncapped : select(k >= scatter.cap, 1, uncapped);
    };
    IntegratedVerdict integrated{verdict, at_most(verdict.needed_toughness),
                                 verdict.toughness->can_vanish ? at_most(0) : 0, scatter.slot};
    integrated.rest.fails[static_cast<std::size_t>(fracture::Mode::nonphysical)] = verdict.impossible;
    integrated.rest.fails[static_cast<std::size_t>(fracture::Mode::fracture)] = 0;
    return integrated;
}

}  // namespace flawcast::model
