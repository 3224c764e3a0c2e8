// Failure assessment diagrams (FAD). A point is safe below the curve Kr = f(Lr), and short of the cut-off
// Lr,max.
//
//     Lr = reference stress / yield strength        Kr = (Kp + Ks) / toughness + rho
//
// Kp is the K of the primary loads, and Ks that of the residual stress. A negative Ks counts as 0.
// Constraint, strength mismatch in a weld and the relaxation of residual stress are neglected. The curves are
// those of BS 7910 Option 1 and API 579-1 Level 2 as open implementations give them; the standards themselves
// were not read. Both are used with the same Lr and with rho, where API 579 has its own reference stresses
// and a factor Phi.
#pragma once

#include "fracture/component.hpp"

namespace flawcast::fracture {

/// The governing point of the front in the diagram.
struct DiagramPoint {
    Expr lr;
    /// It is NaN without a toughness.
    Expr kr;
    /// The curve's Kr at this Lr, which is 0 from the cut-off on.
    Expr limit;
    Expr lr_max;
    /// The part of Kr that is the plasticity correction, and its argument.
    Expr rho;
    Expr chi;
    /// Kp + Ks.
    Expr k;
    /// The toughness that would put the point on the curve. It is below 0 for a crack that the loads close.
    Expr needed_toughness;
};

DiagramPoint select(const Expr& condition, const DiagramPoint& if_true, DiagramPoint if_false);

/// `front` is that of this crack. Kr is left for the caller, who knows the toughness.
DiagramPoint place_in_diagram(const Component& component, const Crack& crack, const Front& front,
                              const Loads& loads);

/// The flow stress over the yield strength.
Expr lr_cut_off(const Material& material);

/// f(Lr), continued beyond the cut-off. Option 1 needs Young's modulus.
Expr assessment_curve(Criterion criterion, const Material& material, const Expr& lr);

/// Ainsworth's (1986) allowance for the plastic interaction of primary and residual stress, with
/// chi = Ks Lr / Kp.
Expr rho_correction(const Expr& chi, const Expr& lr);
inline constexpr double largest_chi = 4;

/// Irwin's radius (K / yield)^2 / (2 pi) for plane stress, in mm; that for plane strain is a third of it.
Expr plastic_zone(const Expr& k, const Expr& yield_strength);

}  // namespace flawcast::fracture
