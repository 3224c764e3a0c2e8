// Residual stress across the crack plane, in MPa, against z: the depth from the cracked face over the wall.
//
// K comes from the stress over the whole crack. For the stress sum(s_n u^n), with u = x/a, it is
// sqrt(pi a) sum(G_n s_n), where the geometry supplies the influence coefficients G_0 to G_4.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "fracture/loading/loads.hpp"
#include "numerics/spline_table.hpp"

namespace flawcast::fracture {

/// One number for each of the powers 0 to 4.
using Quartic = std::array<Expr, 5>;

struct ProfilePoint {
    double z = 0;
    double stress = 0;
};

/// Straight lines through points, held level beyond them. For each depth of crack, a quartic is fitted to the
/// part of the profile that the crack spans, so a feature deep in the wall cannot distort a shallow crack's
/// K.
class TabulatedProfile {
public:
    /// At least two points, with z rising.
    explicit TabulatedProfile(std::vector<ProfilePoint> points);

    /// The s_n for a crack whose tip is at z = `depth`.
    Quartic over_crack(const Expr& depth) const;
    double stress_at(double z) const;

    /// How far the quartic lies from the profile over a crack of this depth.
    struct Misfit {
        double rms = 0;
        double largest = 0;
    };
    Misfit misfit(double depth) const;

private:
    std::vector<ProfilePoint> points_;
    numerics::SplineTable fits_;
};

struct ScaledProfile {
    TabulatedProfile shape;
    Expr scale;
};

/// membrane + bending (1 - 2z) + scale polynomial(z) + the tabulated profiles.
struct ResidualStress {
    Expr membrane;
    Expr bending;
    Quartic polynomial;
    Expr scale;
    std::vector<ScaledProfile> tabulated;

    // sum(G_n s_n), for a crack whose tip is at z = `depth`.
    /// Of the polynomial, without its scale.
    Expr weighted_polynomial(const Quartic& influence, const Expr& depth) const;
    Expr weighted_tabulated(const Quartic& influence, const Expr& depth) const;

    /// At z = 0.
    Expr at_face() const;
};

}  // namespace flawcast::fracture
