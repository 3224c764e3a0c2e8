#include "fracture/failure/diagram.hpp"

namespace flawcast::fracture {
namespace {

Expr yielding_term(const Expr& rate, const Expr& lr_squared) {
    return 0.3 + 0.7 * exp(-rate * lr_squared * square(lr_squared));
}

Expr option_1_curve(const Material& material, const Expr& lr) {
    const Expr yield = material.yield_strength.value_or(undefined);
    const Expr stiffness = material.youngs_modulus.value_or(undefined) / yield;
    const Expr lr_squared = square(min(lr, 1));

    Expr up_to_yield;
    if (material.yield_plateau) {
        const Expr luders_strain = max(0.0375 * (1 - yield / 1000), 0);
        const Expr lambda = 1 + stiffness * luders_strain;
        up_to_yield = 1 / sqrt(select(lr < 1, 1 + 0.5 * lr_squared, lambda + 0.5 / lambda));
    } else {
        up_to_yield = yielding_term(min(0.001 * stiffness, 0.6), lr_squared) / sqrt(1 + 0.5 * lr_squared);
    }

    // Without hardening the cut-off is at or below Lr = 1, so the floor changes no verdict.
    const Expr hardening = max(0.3 * (1 - yield / material.tensile_strength.value_or(undefined)), 1e-6);
    return up_to_yield * pow(max(lr, 1), 0.5 - 0.5 / hardening);
}

/// Fills in what differs from one point of the front to another.
void place_point(const FrontPoint& point, const Loads& loads, const Expr& size, const Expr& yield,
                 const Expr& curve, DiagramPoint& placed) {
    const Expr primary = point.primary(loads);
    Expr secondary = max(point.residual(), 0);
    if (is_unloaded(loads)) {
        // There is no Lr to carry the plasticity, so Irwin's plastic zone lengthens the crack instead.
        secondary *= sqrt(1 + plastic_zone(secondary, yield) / max(size, tiny));
    }
    placed.k = primary + secondary;
    placed.chi = secondary * placed.lr / max(primary, tiny);
    placed.rho = rho_correction(placed.chi, placed.lr);
    placed.needed_toughness = select(placed.k < 0, placed.k, placed.k / max(curve - placed.rho, tiny));
}

}  // namespace

DiagramPoint select(const Expr& condition, const DiagramPoint& if_true, DiagramPoint if_false) {
    for (const auto member : {&DiagramPoint::lr, &DiagramPoint::kr, &DiagramPoint::limit, &DiagramPoint::rho,
                              &DiagramPoint::chi, &DiagramPoint::k, &DiagramPoint::needed_toughness}) {
        if_false.*member = select(condition, if_true.*member, if_false.*member);
    }
    return if_false;
}

DiagramPoint place_in_diagram(const Component& component, const Crack& crack, const Front& front,
                              const Loads& loads) {
    const Expr yield = component.material.yield_strength.value_or(undefined);
    const Expr size = held_in_range(*component.geometry, crack).size;
    DiagramPoint worst{.lr = component.collapse_factor *
                             reference_stress(component, crack, loads).value_or(undefined) / yield,
                       .kr = undefined,
                       .lr_max = lr_cut_off(component.material)};
    const Expr curve = assessment_curve(component.criterion, component.material, worst.lr);
    worst.limit = select(worst.lr >= worst.lr_max, 0, max(curve, 0));

    place_point(front.points.front(), loads, size, yield, curve, worst);
    for (std::size_t i = 1; i < front.points.size(); ++i) {
        DiagramPoint next = worst;
        place_point(front.points[i], loads, size, yield, curve, next);
        const Expr governs = next.needed_toughness > worst.needed_toughness;
        for (const auto member : {&DiagramPoint::k, &DiagramPoint::chi, &DiagramPoint::rho}) {
            worst.*member = select(governs, next.*member, worst.*member);
        }
        worst.needed_toughness = max(next.needed_toughness, worst.needed_toughness);
    }
    return worst;
}

Expr plastic_zone(const Expr& k, const Expr& yield_strength) {
    return mm_per_m / (2 * pi) * square(max(k, 0) / yield_strength);
}

Expr lr_cut_off(const Material& material) {
    return 0.5 +
           0.5 * material.tensile_strength.value_or(undefined) / material.yield_strength.value_or(undefined);
}

Expr assessment_curve(Criterion criterion, const Material& material, const Expr& lr) {
    if (criterion == Criterion::fad_option_1) {
        return option_1_curve(material, lr);
    }
    return (1 - 0.14 * square(lr)) * yielding_term(0.65, square(lr));
}

Expr rho_correction(const Expr& chi, const Expr& lr) {
    if (chi.is(0)) {
        return 0;
    }
    const Expr rising = 0.1 * pow(chi, 0.714) + polynomial(chi, {0, 0, -0.007, 0, 0, 0.00003});
    return select(chi >= 5.2, 0.25, rising) * clamp(4.2 - 4 * lr, 0, 1);
}

}  // namespace flawcast::fracture
