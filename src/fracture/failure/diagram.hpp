// Failure assessment diagrams. A point is safe below the curve Kr = f(Lr), and short of the cut-off Lr,max.
//
//     Lr = reference stress / yield strength        Kr = (Kp + Ks) / toughness + rho
//
// Kp is the K of the primary loads, and Ks that of the residual stress. The curves are those of BS 7910
// Option 1 and API 579-1 Level 2 as open implementations give them; the standards themselves were not read.
#pragma once

#include "fracture/component.hpp"

namespace flawcast::fracture {

/// The flow stress over the yield strength.
Expr lr_cut_off(const Material& material);

/// f(Lr), continued beyond the cut-off. Option 1 needs Young's modulus.
Expr assessment_curve(Criterion criterion, const Material& material, const Expr& lr);

/// Ainsworth's (1986) allowance for the plastic interaction of primary and residual stress, with
/// chi = Ks Lr / Kp.
Expr rho_correction(const Expr& chi, const Expr& lr);
inline constexpr double largest_chi = 4;

}  // namespace flawcast::fracture
