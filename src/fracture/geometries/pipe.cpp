#include "fracture/geometries/pipe.hpp"

#include "fracture/solutions/surface_tables.hpp"

namespace flawcast::fracture {

Pipe::Pipe(const GeometrySpec& spec)
    : thickness(spec.thickness),
      outer_radius(spec.outer_diameter / 2),
      inner_radius(outer_radius - thickness),
      mean_radius(outer_radius - thickness / 2),
      face_radius(spec.outer ? outer_radius : inner_radius),
      outer(spec.outer),
      closed_ends(spec.closed_ends),
      face_pressure(spec.face_pressure && !spec.outer ? 1 : 0) {}

Expr Pipe::thrust() const { return square(inner_radius) / (2 * mean_radius * thickness); }

Loads Pipe::axial_stress() const {
    return {.force = newtons_per_kn / (2 * pi * mean_radius * thickness),
            .pressure = closed_ends ? thrust() : 0,
            .membrane_stress = 1};
}

Expr Pipe::bending_stress_at(const Expr& radius) const {
    const Expr inertia = pi / 2 * mean_radius * thickness * (square(outer_radius) + square(inner_radius));
    return newton_mm_per_kn_m * radius / inertia;
}

Expr Pipe::thin_wall_bending_stress() const {
    return newton_mm_per_kn_m / (pi * square(mean_radius) * thickness);
}

void Pipe::describe(Geometry::Facts& facts, bool circumferential) const {
    facts.thickness = thickness;
    facts.bore = {inner_radius, circumferential, outer};
    facts.hoop_per_pressure = mean_radius / thickness;
    facts.clearance = {"the bore (outer_diameter less twice the thickness)", 2 * inner_radius, "thickness"};
    facts.membrane_per_load = circumferential
                                  ? axial_stress() + Loads{.moment = thin_wall_bending_stress()}
                                  : Loads{.pressure = facts.hoop_per_pressure, .membrane_stress = 1};
    // The shell's hoop stiffness takes up some of the bending at a girth weld.
    facts.bending_per_offset =
        3 / thickness * (circumferential ? exp(-sqrt(thickness / (2 * outer_radius))) : 1);
    facts.assumptions.emplace_back(face_pressure > 0 ? "Any pressure acts on the crack's faces too."
                                                     : "No pressure acts on the crack's faces.");
    if (circumferential) {
        facts.assumptions.emplace_back(closed_ends
                                           ? "The ends are closed: pressure adds its thrust to the force."
                                           : "The ends are open: pressure adds no thrust.");
        facts.assumptions.emplace_back(
            "The crack is centred where a positive moment gives the most tension.");
    }
}

void Pipe::describe_surface_crack(Geometry::Facts& facts, bool handbook) const {
    facts.residual = ResidualForm::any;
    facts.elliptical = true;
    facts.breaks_a_face = true;
    facts.largest_size = deepest_share_of_wall * thickness;
    facts.severing_size = thickness;
    facts.range = handbook ? "a/t up to 0.8, a/c from 1/8 to 2, Ri/t from 5"
                           : "a/t up to 0.8, a/c up to 2, Ri/t from 5";
}

std::vector<Ratio> Pipe::surface_crack_ratios(const Crack& crack, bool handbook) const {
    return {{"a/c", crack.aspect_ratio, handbook ? 0.125 : -infinity, deepest_ratio}, ri_over_t()};
}

NextGeometry through_wall_of(std::string_view type, GeometrySpec spec) {
    spec.outer = false;
    return next_geometry(type, spec);
}

Expr zahoor_radius_factor(const Expr& r_over_t) {
    const Expr n = clamp(r_over_t, 5, zahoor_thinnest);
    return pow(select(n <= 10, 0.125 * n - 0.25, 0.4 * n - 3), 0.25);
}

}  // namespace flawcast::fracture
