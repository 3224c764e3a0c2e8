// The finite-element coefficients of semi-elliptical surface cracks, for a/c from 1/16 to 2 and a/t up to
// 0.8.
#pragma once

#include "fracture/solutions/influence.hpp"

namespace flawcast::fracture {

inline constexpr double longest_tabulated_ratio = 1.0 / 16;
inline constexpr double deepest_ratio = 2;
inline constexpr double deepest_share_of_wall = 0.8;

struct SurfaceFactors {
    PointFactors deepest;
    PointFactors surface;
};

enum class Orientation { axial, circumferential };

// Arguments are held within the tables' range.
SurfaceFactors plate_surface_table(const Expr& a_over_c, const Expr& a_over_t,
                                   const ResidualStress& residual);
/// `curvature` is sqrt(t/Ri).
SurfaceFactors pipe_surface_table(Orientation orientation, bool outer, const Expr& curvature,
                                  const Expr& a_over_c, const Expr& a_over_t, const ResidualStress& residual);

/// How far a crack has gone from the longest in the tables (0) to an infinitely long one (1). The deepest
/// point's K goes on rising there, so holding a/c would be unsafe; a straight line in a/c errs on the safe
/// side.
Expr share_of_long_crack(const Crack& crack);

}  // namespace flawcast::fracture
