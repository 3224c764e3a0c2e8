// The equations of Newman and Raju (Eng. Fracture Mech. 15, 1981; NASA TM-85793, 1984) for elliptical cracks
// in a wide plate, at the ends of the two axes. They hold for a/c up to 2 and a depth `d` up to 0.8.
//
// The results include 1/sqrt(Q), so K = (g0 membrane + (g0 - 2 d g1) bending) sqrt(pi a).
#pragma once

#include "fracture/solutions/surface_tables.hpp"

namespace flawcast::fracture {

struct LinearInfluence {
    Expr g0;
    Expr g1;
};

/// At the end of the semi-axis a, and at that of c.
struct AxisEnds {
    LinearInfluence deepest;
    LinearInfluence surface;
};

/// G_0 to G_4, of which the last three come from weight functions.
struct SurfaceInfluence {
    Quartic deepest;
    Quartic surface;

    SurfaceFactors factors(const Expr& d, const ResidualStress& residual) const {
        return {PointFactors::from(deepest, d, residual), PointFactors::from(surface, d, residual)};
    }
};

/// d = a/t.
SurfaceInfluence newman_raju_surface(const Expr& a_over_c, const Expr& d);

/// d = a/t.
AxisEnds newman_raju_corner(const Expr& a_over_c, const Expr& d);

/// At mid-thickness, with d = 2a/t. There is no g1.
AxisEnds newman_raju_embedded(const Expr& a_over_c, const Expr& d);

/// For surface and embedded cracks. It is fitted for 2c/W up to 0.5, and held from 1 on.
Expr secant_width_factor(const Expr& length_over_width, const Expr& d);
inline constexpr double widest_share = 0.5;

}  // namespace flawcast::fracture
