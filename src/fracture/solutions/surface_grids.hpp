// The files of semi-elliptical cracks in data/, as tables for the vector path. surface_tables.hpp reads them.
//
// A table's coordinates are a pipe's curvature sqrt(t/Ri), then the aspect, then a/t. Its channels are g0,
// the own load, g1, ..., g4, each at the deepest point and then at the surface. In that order a study without
// a residual profile reads only the first few.
#pragma once

#include "numerics/spline_table.hpp"

namespace flawcast::fracture {

/// Below this a/c a crack is long, and only its deepest point is tabulated.
inline constexpr double long_crack_ratio = 1.0 / 16;
inline constexpr double deepest_ratio = 2;
inline constexpr double deepest_share_of_wall = 0.8;

enum class SurfaceCrack { plate, axial_inner, axial_outer, circumferential_inner, circumferential_outer };

/// ln(a/c), which for a long crack goes on as the logarithm of a straight line that stays finite at a/c = 0.
/// One logarithm then serves both tables.
numerics::Expr aspect_of(const numerics::Expr& a_over_c, bool may_be_long);

struct SurfaceGrid {
    numerics::SplineTable table;
    /// Its last two.
    numerics::SplineTable::Axis aspect_axis;
    numerics::SplineTable::Axis depth_axis;
};

// Each is built on its first use.
/// For a/c from 1/16 to 2.
const SurfaceGrid& ordinary_grid(SurfaceCrack kind);
/// For a/c from 0 to 1/16: what a long crack adds to the factors at 1/16. At the surface that is 0.
const SurfaceGrid& long_crack_grid(SurfaceCrack kind);

}  // namespace flawcast::fracture
