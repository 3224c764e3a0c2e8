// A through-wall crack round a pipe, of length 2a at the mean radius, up to half the circumference. K is the
// mean over the wall.
//
// Handbook: Zahoor (1985), for Rm/t from 5 to 20. It is within -4.4 to +3.8 % of finite elements up to a
// quarter of the circumference, and within -12.1 to +9.2 % beyond.
#include "fracture/geometries/pipe.hpp"
#include "fracture/solutions/reference_stress.hpp"
#include "fracture/solutions/tables.hpp"

namespace flawcast::fracture {
namespace {

TensionAndBending zahoor_through_wall(const Expr& rm_over_t, const Expr& theta_over_pi) {
    const Expr a = zahoor_radius_factor(rm_over_t);
    const Expr low = pow(theta_over_pi, 1.5);
    const Expr high = pow(theta_over_pi, 4.24);
    return {1 + a * (5.3303 * low + 18.773 * high), 1 + a * (4.5967 * low + 2.6422 * high)};
}

/// The factor of a pipe whose Rm/t is `beyond` times the largest in range, from the factor there. In a thin
/// shell, a short crack's excess over 1 grows at most as Rm/t, and a long crack's factor as its fourth root.
/// From Rm/t = 20 to 50 the lesser of the two is within -0.6 to +5.2 % of finite elements.
Expr in_thinner_shell(const Expr& factor, const Expr& beyond) {
    return beyond.is(1) ? factor : min(1 + (factor - 1) * beyond, factor * sqrt(sqrt(beyond)));
}

class PipeCircumferentialThrough final : public Geometry {
public:
    explicit PipeCircumferentialThrough(const GeometrySpec& spec)
        : pipe_(spec),
          stress_{pipe_.opening_stress(), {.moment = pipe_.thin_wall_bending_stress()}},
          handbook_(spec.handbook) {
        pipe_.describe(facts_, true);
        facts_.loads = {"force", "pressure", "moment", "membrane_stress"};
        facts_.stress_per_load = stress_.at_face();
        facts_.residual = ResidualForm::membrane;
        facts_.severing_size = pi * pipe_.mean_radius;
        facts_.largest_size = facts_.severing_size / 2;
        facts_.straight_front = 2 * spec.thickness;
        facts_.source = handbook_ ? "Zahoor (1985)" : tables_source;
        facts_.range = handbook_ ? "up to half the circumference, Rm/t from 5 to 20"
                                 : "up to half the circumference, Rm/t from 5 to 50";
        facts_.assumptions.emplace_back("K is the mean over the wall.");
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        const Ratio thinness = pipe_.rm_over_t(handbook_ ? zahoor_thinnest : 50);
        const Expr share = crack.size / facts_.severing_size;
        const auto [tension, bending] = handbook_ ? zahoor_through_wall(thinness.value, share)
                                                  : through_circumferential_table(thinness.value, share);
        const Expr beyond = max(thinness.value / thinness.highest, 1);
        FrontPoint point = linear_point(root_pi_a(crack.size), in_thinner_shell(tension, beyond),
                                        in_thinner_shell(bending, beyond), stress_, residual);
        // Global bending is a membrane stress to the wall.
        point.membrane = point.per_load();
        point.bending = {};
        return {{point}, {thinness}};
    }

    std::optional<Expr> reference_stress(const Crack& crack, const Loads& loads) const override {
        return net_section_reference(effect_of(loads, pipe_.axial_stress()),
                                     effect_of(loads, stress_.bending), 1, crack.size / pipe_.mean_radius);
    }

private:
    Pipe pipe_;
    SectionStress stress_;
    bool handbook_;
};

}  // namespace

GeometryType pipe_circumferential_through_type() {
    return {.name = "pipe-circumferential-through",
            .sketch = "pipe-circumferential-through",
            .shared_keys = {"outer_diameter", "thickness", "face_pressure", "closed_ends"},
            .solutions = Solutions::tables_and_handbook,
            .make = make_geometry<PipeCircumferentialThrough>};
}

}  // namespace flawcast::fracture
