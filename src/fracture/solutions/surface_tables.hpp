// The finite-element coefficients of semi-elliptical surface cracks, for a/c from 0 to 2 and a/t up to 0.8.
//
// At a/c = 0 the deepest point is that of the edge crack in a plate, and of the ring in a pipe. The surface
// point keeps its factors at a/c = 1/16 for any longer crack. Its true K goes on falling in magnitude, so
// that overstates both fracture there and growth in length.
#pragma once

#include "fracture/solutions/influence.hpp"
#include "fracture/solutions/surface_grids.hpp"

namespace flawcast::fracture {

struct SurfaceFactors {
    PointFactors deepest;
    PointFactors surface;
};

// Arguments are held within the tables' range.
SurfaceFactors plate_surface_table(const Crack& crack, const Expr& a_over_t, const ResidualStress& residual);
/// `curvature` is sqrt(t/Ri).
SurfaceFactors pipe_surface_table(SurfaceCrack kind, const Expr& curvature, const Crack& crack,
                                  const Expr& a_over_t, const ResidualStress& residual);

/// False where a/c is known to be 1/16 or more. The table of long cracks is then neither built nor read.
bool may_be_long(const Crack& crack);

}  // namespace flawcast::fracture
