// What the cracks in pipes share: the radii, and the stresses in the uncracked wall.
#pragma once

#include "fracture/geometries/catalogue.hpp"
#include "fracture/solutions/influence.hpp"

namespace flawcast::fracture {

struct Pipe {
    explicit Pipe(const GeometrySpec& spec);

    /// sqrt(t/Ri), the tables' coordinate.
    Expr curvature() const { return sqrt(thickness / inner_radius); }
    Ratio ri_over_t(double highest = infinity) const {
        return {"Ri/t", inner_radius / thickness, 5, highest};
    }
    Ratio rm_over_t(double highest) const { return {"Rm/t", mean_radius / thickness, 5, highest}; }

    /// Ri^2 / (Ro^2 - Ri^2): the axial stress of unit pressure in a closed pipe.
    Expr thrust() const;
    /// The uniform axial stress for one unit of each load, without the pressure on the crack's faces.
    Loads axial_stress() const;
    /// The same with that pressure, which linear elasticity lets us treat as a uniform stress.
    Loads opening_stress() const { return axial_stress() + Loads{.pressure = face_pressure}; }
    /// M r / I for a unit moment.
    Expr bending_stress_at(const Expr& radius) const;
    /// M / (pi Rm^2 t) for a unit moment.
    Expr thin_wall_bending_stress() const;

    /// The thickness, the bore and the assumptions on pressure.
    void describe(Geometry::Facts& facts, bool circumferential) const;
    /// The range of a semi-elliptical crack, which is the same along the pipe and round it.
    void describe_surface_crack(Geometry::Facts& facts, bool handbook) const;
    std::vector<Ratio> surface_crack_ratios(const Crack& crack, bool handbook) const;

    Expr thickness;
    Expr outer_radius;
    Expr inner_radius;
    Expr mean_radius;
    /// Of the face that a surface crack starts from.
    Expr face_radius;
    bool outer;
    bool closed_ends;
    /// The share of the pressure that acts on the crack's faces: 1 or 0.
    double face_pressure;
};

/// The through-wall crack that a surface crack becomes. The pressure reaches its faces, whichever side it
/// came from.
NextGeometry through_wall_of(std::string_view type, GeometrySpec spec);

/// The factor A by which Zahoor's fits depend on the radius, held within R/t = 5 to 20.
Expr zahoor_radius_factor(const Expr& r_over_t);
inline constexpr double zahoor_thinnest = 20;

}  // namespace flawcast::fracture
