// From influence coefficients to K, for cracks that grow in from a face.
#pragma once

#include "fracture/geometries/geometry.hpp"

namespace flawcast::fracture {

/// The nominal stress that one unit of each load causes: its uniform part, and its part that falls from the
/// cracked face to the opposite value at the far face.
struct SectionStress {
    Loads membrane{.membrane_stress = 1};
    Loads bending{.bending_stress = 1};

    Loads at_face() const { return membrane + bending; }
};

/// A flat bar under force and a moment about its middle; `depth` is the side across which it bends.
SectionStress bar_stress(const Expr& breadth, const Expr& depth);

/// A point whose K is scale (tension membrane + bending bending), for primary and residual stress alike.
FrontPoint linear_point(const Expr& scale, const Expr& tension, const Expr& bending,
                        const SectionStress& stress, const ResidualStress& residual);

/// K / sqrt(pi a) at one point of the front, for each shape of stress through the wall.
struct PointFactors {
    /// From the coefficients G_0 to G_4 of a crack that reaches `depth` of the wall.
    static PointFactors from(const Quartic& g, const Expr& depth, const ResidualStress& residual);

    /// Goes this share of the way to the factors of an infinitely long crack.
    void move_toward(const PointFactors& limit, const Expr& share);

    FrontPoint point(const Expr& size, const SectionStress& stress, const ResidualStress& residual) const;

    // For a unit stress on the crack's mouth.
    Expr uniform;
    Expr bending;
    /// In a pipe: the hoop stress of pressure for an axial crack, global bending for a circumferential one.
    Expr own_load;

    /// For the residual polynomial at unit scale.
    Expr polynomial;
    /// For any other profile.
    Influence influence;
};

PointFactors operator*(const Expr& factor, const PointFactors& factors);

/// G_0 to G_4 from the first two, by the weight functions of Shen and Glinka (1991). Against finite elements
/// the last three are within 1.3 % of G_0 at the deepest point, and 0.5 % at the surface.
Quartic deepest_point_influence(const Expr& g0, const Expr& g1);
Quartic surface_point_influence(const Expr& g0, const Expr& g1);

}  // namespace flawcast::fracture
