// Toughness from other tests, in MPa*m^0.5, for J in kJ/m^2, lengths in mm and a full-size Charpy energy Cv
// in J.
//
//   - From J: K = sqrt(E J / (1 - nu^2)).
//   - From CTOD: J = m yield CTOD. m = 1.517 (yield / tensile)^-0.3188 for ratios from 0.3 to 0.98, else 1.5.
//   - From Cv, in cleavage: K = (12 sqrt(Cv) - 20) (25 / B)^(1/4) + 20, and at most 0.54 Cv + 55.
//   - From Cv, on the upper shelf: J = 0.53 Cv^1.28 (extension / 1 mm)^n, with n = 0.133 Cv^0.256 (Wallin).
//   - From T27J: T0 = T27J - 18 degC, with a standard deviation of 15 degC (Wallin 1989).
//
// They are those of BS 7910 as open implementations give them; the standard was not read. Wallin's n and the
// 15 degC were found in one implementation only. The Charpy relations are lower bounds for ferritic steel, at
// the temperature of the test. Constraint and the rate of loading are neglected.
#pragma once

#include "fracture/component.hpp"

namespace flawcast::fracture {

/// The material needs its Young's modulus.
Expr toughness_from_j(const Expr& j, const Material& material);
/// The material needs both its strengths.
Expr j_from_ctod(const Expr& ctod, const Material& material);

Toughness lower_shelf_toughness(const Expr& charpy, const Expr& thickness);
/// It has no limit yet.
Tearing upper_shelf_resistance(const Expr& charpy);

inline constexpr double t0_above_t27j = -18;
inline constexpr double t0_sd_given_t27j = 15;

}  // namespace flawcast::fracture
