// An elliptical flaw of height 2a and length 2c inside a wall, with its centre at a depth h below the nearer
// face.
//
// K at the nearer end of a, and at the ends of c, is that of Newman and Raju (1984) for a flaw in the middle
// of a plate 2h thick, under the equivalent stress of solutions/buried_ellipse.hpp. Two near faces magnify K
// more than one, so that errs on the safe side. The far end takes the mean of that factor and the one for its
// own ligament. At mid-wall the factors are within -3.3 to +5.7 % of finite elements in a wide plate, and 5
// to 14 % high at 2c/W = 0.5. The reference stress is that of Willoughby and Davey (1989). A pipe's curvature
// is neglected.
#pragma once

#include "fracture/geometries/catalogue.hpp"

namespace flawcast::fracture {

class EmbeddedFlaw : public Geometry {
public:
    Front front(const Crack& crack, const ResidualStress& residual) const override;
    std::optional<Expr> reference_stress(const Crack& crack, const Loads& loads) const override;

protected:
    /// `half_room` is the c at which the flaw would leave the body, and `surface_type` what it becomes.
    EmbeddedFlaw(const GeometrySpec& spec, const Expr& half_room, std::string_view surface_type);

    /// The stress at a depth in mm for one unit of each load, without the bending of the wall.
    virtual Loads membrane_at(const Expr& depth) const = 0;

    /// The bending stress at the nearer face for one unit of each load.
    Loads bending_per_load_{.bending_stress = 1};
    /// Only a plate has a width factor.
    bool has_width_ = false;

private:
    Expr centre_;
    /// The distance from the centre to the other face.
    Expr far_side_;
};

}  // namespace flawcast::fracture
