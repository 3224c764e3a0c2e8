// K from a profile of stress that is given as points, and may have kinks and steps.
//
// Over a crack of depth a, with u = x/a, the stress is split into a polynomial, sum(s_n u^n), and a
// remainder. The polynomial takes the influence coefficients G_0 to G_4. The remainder is integrated, segment
// by segment, against a weight function of the form of Shen and Glinka (1991):
//
//     K / sqrt(pi a) = C integral of stress(u) (1 + M1 v + M2 v^2 + M3 v^3) / v du
//
// with v = sqrt(1 - u) and C = sqrt(2)/pi at the deepest point, and v = sqrt(u) and C = 2/pi at the surface.
// The M are fitted to the five G by least squares. So a smooth profile has the K of the coefficients, a
// step is integrated soundly, and the stress beyond the tip plays no part. Its variation along the crack is
// neglected.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "numerics/spline_table.hpp"

namespace flawcast::fracture {

using numerics::Expr;

/// The two semi-axes of a crack: a, which ends at the deepest point, and c, which ends at the surface.
enum class SemiAxis { size, half_length };

/// G_0 to G_4, and last the factor on the weight function's singular term, which is 1 in a wide body.
using Influence = std::array<Expr, 6>;

/// The depth z is a share of the wall. Two points at one depth make a step.
struct ProfilePoint {
    double z = 0;
    double stress = 0;
};

/// K / sqrt(pi a) at the end of an axis is the sum of these times the point's Influence, for a crack whose
/// tip is at z = `depth`. Straight lines join the points, and the profile is level beyond them.
std::array<double, 6> weigh_profile(std::span<const ProfilePoint> points, double depth, SemiAxis axis);

/// Those weights are linear in the stress, so many profiles can share one set of samples.
struct ProfileSample {
    /// The depth, as a share of the crack's.
    double u = 0;
    /// For a unit stress there.
    std::array<double, 6> weights{};
};
/// `breaks` are values of u from 0 to 1, between which the stress is smooth. Both axes have the same u.
std::vector<ProfileSample> profile_samples(const std::vector<double>& breaks, SemiAxis axis);

double profile_at(std::span<const ProfilePoint> points, double z);

/// weigh_profile for the vector path.
class TabulatedProfile {
public:
    /// There are at least two points, and z does not fall.
    explicit TabulatedProfile(std::vector<ProfilePoint> points);

    /// K / sqrt(pi a).
    Expr factor(const Influence& influence, const Expr& depth, SemiAxis axis) const;
    double stress_at(double z) const;
    /// The integral of the stress from 0 to z.
    Expr integral_to(const Expr& z) const { return integrals_({z}).front(); }

private:
    std::vector<ProfilePoint> points_;
    /// K has a cusp wherever the tip passes a kink, so the table is in pieces that end there.
    std::vector<double> edges_;
    numerics::SplineTable weights_;
    numerics::SplineTable integrals_;
};

}  // namespace flawcast::fracture
