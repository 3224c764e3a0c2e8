// A crack of depth a all round a pipe, on its inner or outer face; a/t up to 0.8.
//
// Under a moment, K is that on the side that it stretches, and the crack is taken to stay open on the other.
// Handbook, for the bore only: Zahoor (1990) for uniform stress and Ri/t from 5 to 20, within -2.8 to +8.2 %
// of finite elements. It has no term for a gradient, so the tables' coefficients are scaled to match it.
#include "flawcast/error.hpp"
#include "fracture/geometries/pipe.hpp"
#include "fracture/solutions/reference_stress.hpp"
#include "fracture/solutions/surface_tables.hpp"
#include "fracture/solutions/tables.hpp"

namespace flawcast::fracture {
namespace {

class PipeFullCircumference final : public Geometry {
public:
    explicit PipeFullCircumference(const GeometrySpec& spec)
        : pipe_(spec), stress_{pipe_.opening_stress()}, handbook_(spec.handbook) {
        if (spec.outer && spec.handbook) {
            throw InputError(
                "the handbook has no crack all round the outside of a pipe; use solution = \"tables\"");
        }
        pipe_.describe(facts_, true);
        facts_.loads = {"force", "pressure", "moment", "membrane_stress", "bending_stress"};
        facts_.stress_per_load = stress_.at_face();
        facts_.stress_per_load.moment = pipe_.bending_stress_at(pipe_.face_radius);
        facts_.residual = ResidualForm::any;
        facts_.breaks_a_face = true;
        facts_.largest_size = deepest_share_of_wall * pipe_.thickness;
        facts_.severing_size = pipe_.thickness;
        facts_.source = handbook_ ? "Zahoor (1990)" : tables_source;
        facts_.range = handbook_ ? "a/t up to 0.8, Ri/t from 5 to 20" : "a/t up to 0.8, Ri/t from 5";
        facts_.assumptions.emplace_back(
            "The crack is taken to stay open on the side that a moment compresses.");
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        const Ratio thinness = handbook_ ? pipe_.ri_over_t(zahoor_thinnest) : pipe_.ri_over_t();
        const Expr depth = crack.size / pipe_.thickness;
        auto [g, moment] = full_circumference_table(pipe_.outer, pipe_.curvature(), depth);
        if (handbook_) {
            const Expr uniform = 1.1 + zahoor_radius_factor(thinness.value) *
                                           (1.948 * pow(depth, 1.5) + 0.3342 * pow(depth, 4.2));
            // Matched at the nearest Ri/t in range, so that a thinner pipe goes toward the strip as the
            // tables do.
            const Expr curvature = max(pipe_.curvature(), sqrt(Expr(1 / zahoor_thinnest)));
            const Expr match = uniform / full_circumference_table(false, curvature, depth).g[0];
            moment *= match;
            for (Expr& coefficient : g) {
                coefficient *= match;
            }
        }
        FrontPoint point = PointFactors::from(g, depth, residual).point(crack.size, stress_, residual);
        point.face_pressure = pipe_.face_pressure * g[0];
        point.membrane.moment = moment * facts_.stress_per_load.moment;
        // The crack runs all round, so a negative moment opens it at the other side of the pipe.
        FrontPoint opposite = point.named("far_face");
        opposite.membrane.moment = -point.membrane.moment;
        return {{point, opposite}, {thinness}};
    }

    std::optional<Expr> front_length(const Crack& crack) const override {
        return 2 * pi * (pipe_.face_radius + (pipe_.outer ? -crack.size : crack.size));
    }

    std::optional<Expr> reference_stress(const Crack& crack, const Loads& loads) const override {
        const Expr depth = crack.size / pipe_.thickness;
        const Expr global = loads.moment * pipe_.thin_wall_bending_stress();
        return net_section_reference(effect_of(loads, pipe_.axial_stress()), global, depth, pi) +
               wall_bending_reference(loads.bending_stress, depth);
    }

private:
    Pipe pipe_;
    SectionStress stress_;
    bool handbook_;
};

}  // namespace

GeometryType pipe_full_circumference_type() {
    return {.name = "pipe-full-circumference",
            .sketch = "pipe-full-circumference",
            .shared_keys = {"outer_diameter", "thickness", "side", "face_pressure", "closed_ends"},
            .solutions = Solutions::tables_and_handbook,
            .make = make_geometry<PipeFullCircumference>};
}

}  // namespace flawcast::fracture
