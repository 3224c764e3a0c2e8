// Residual stress across the crack plane, in MPa, against z: the depth from the cracked face over the wall.
//
// K comes from the stress over the whole crack. For the stress sum(s_n u^n), with u = x/a, it is
// sqrt(pi a) sum(G_n s_n), where the geometry supplies the influence coefficients G_0 to G_4. Neither the
// loads nor the crack's growth relax the stress.
#pragma once

#include <array>
#include <vector>

#include "fracture/loading/loads.hpp"
#include "fracture/loading/tabulated_profile.hpp"

namespace flawcast::fracture {

/// One number for each of the powers 0 to 4.
using Quartic = std::array<Expr, 5>;

/// An upper bound says that the tension is no higher, not that its compression is there. So the K of one is
/// never taken below 0.
inline Expr credited(const Expr& factor, bool is_upper_bound) {
    return is_upper_bound ? max(factor, 0) : factor;
}

struct ScaledProfile {
    TabulatedProfile shape;
    Expr scale;
    bool is_upper_bound = false;
};

/// The stress is membrane + bending (1 - 2z) + scale polynomial(z) + the tabulated profiles.
struct ResidualStress {
    Expr membrane;
    Expr bending;
    Quartic polynomial;
    Expr scale;
    std::vector<ScaledProfile> tabulated;
    bool polynomial_is_upper_bound = false;

    // These give K / sqrt(pi a) for a crack whose tip is at z = `depth`.
    /// That of the polynomial is without its scale, which `scaled` then applies.
    Expr weighted_polynomial(const Quartic& influence, const Expr& depth) const;
    Expr scaled(const Expr& weighted) const { return scale * credited(weighted, polynomial_is_upper_bound); }
    Expr weighted_tabulated(const Influence& influence, const Expr& depth, SemiAxis axis) const;

    /// The stress at z = 0.
    Expr at_face() const;
    Expr mean_over_wall() const;
};

}  // namespace flawcast::fracture
