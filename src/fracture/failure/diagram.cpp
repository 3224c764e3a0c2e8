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

}  // namespace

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
