// A semi-elliptical surface crack along a pipe, on its inner or outer face, under the Lame hoop stress.
//
// Handbook: the flat plate of Newman and Raju with weight functions. For inner cracks with a/c from 1/8 to 1
// it is within -3.3 to +8.1 % of finite elements at the deepest point and -1.9 to +22.7 % at the surface.
#include "fracture/geometries/pipe.hpp"
#include "fracture/solutions/newman_raju.hpp"
#include "fracture/solutions/reference_stress.hpp"

namespace flawcast::fracture {
namespace {

class PipeAxialSurface final : public Geometry {
public:
    explicit PipeAxialSurface(const GeometrySpec& spec) : pipe_(spec), handbook_(spec.handbook) {
        pipe_.describe(facts_, false);
        pipe_.describe_surface_crack(facts_, handbook_);
        facts_.loads = {"pressure", "membrane_stress", "bending_stress"};
        facts_.stress_per_load = SectionStress{}.at_face();
        facts_.stress_per_load.pressure = hoop_stress_at_mouth() + pipe_.face_pressure;
        facts_.next = through_wall_of("pipe-axial-through", spec);
        facts_.source =
            handbook_ ? "Newman and Raju's flat plate (1981, 1984), with weight functions" : tables_source;
        if (handbook_ && pipe_.outer) {
            facts_.assumptions.emplace_back(
                "The flat plate ignores bulging: for a long, deep outer crack its K is up to 25 % too low.");
        }
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        const Expr depth = crack.size / pipe_.thickness;
        const SurfaceFactors factors =
            handbook_ ? as_flat_plate(crack, depth, residual) : tabulated(crack, depth, residual);
        const auto point_of = [&](const PointFactors& each) {
            // The own load of an inner crack includes the pressure on its faces.
            const double included = pipe_.outer ? 0 : 1;
            FrontPoint point = each.point(crack.size, {}, residual);
            point.membrane.pressure = (hoop_stress_at_mouth() + included) * each.own_load +
                                      (pipe_.face_pressure - included) * each.uniform;
            point.face_pressure = pipe_.face_pressure * each.uniform;
            return point;
        };
        return Front::of_ellipse(point_of(factors.deepest), point_of(factors.surface),
                                 pipe_.surface_crack_ratios(crack, handbook_));
    }

    std::optional<Expr> reference_stress(const Crack& crack, const Loads& loads) const override {
        const Expr& t = pipe_.thickness;
        const Expr depth = crack.size / t;
        const Expr c = max(crack.half_length, 0);
        const Expr hoop = loads.pressure * (pipe_.mean_radius / t) + loads.membrane_stress;
        const Expr bulging = (1 - depth / folias_factor(c, pipe_.face_radius, t)) / (1 - depth);
        return bulging * abs(hoop) + wall_bending_reference(loads.bending_stress, depth * c / (c + t));
    }

private:
    Expr outer_over_face_squared() const {
        return pipe_.outer ? 1 : square(pipe_.outer_radius / pipe_.inner_radius);
    }
    Expr hoop_stress_at_mouth() const { return pipe_.thrust() * (1 + outer_over_face_squared()); }

    SurfaceFactors tabulated(const Crack& crack, const Expr& depth, const ResidualStress& residual) const {
        const SurfaceCrack kind = pipe_.outer ? SurfaceCrack::axial_outer : SurfaceCrack::axial_inner;
        return pipe_surface_table(kind, pipe_.curvature(), crack, depth, residual);
    }

    SurfaceFactors as_flat_plate(const Crack& crack, const Expr& depth,
                                 const ResidualStress& residual) const {
        // The own load is in proportion to (Ro/r)^2 + offset; the first term is expanded in powers of the
        // depth.
        const Expr offset = pipe_.outer ? 1 : 1 + 1 / pipe_.thrust();
        const Expr step = (pipe_.outer ? 1 : -1) * min(pipe_.thickness / pipe_.face_radius, 0.2) * depth;
        const auto own_load = [&](const Quartic& g) {
            const Expr varying = polynomial(step, {g[0], 2 * g[1], 3 * g[2], 4 * g[3], 5 * g[4]});
            return (outer_over_face_squared() * varying + offset * g[0]) /
                   (outer_over_face_squared() + offset);
        };
        const SurfaceInfluence influence = newman_raju_surface(crack.aspect_ratio, depth);
        SurfaceFactors factors = influence.factors(depth, residual);
        factors.deepest.own_load = own_load(influence.deepest);
        factors.surface.own_load = own_load(influence.surface);
        return factors;
    }

    Pipe pipe_;
    bool handbook_;
};

}  // namespace

GeometryType pipe_axial_surface_type() {
    return {.name = "pipe-axial-surface",
            .sketch = "pipe-axial-surface",
            .shared_keys = {"outer_diameter", "thickness", "side", "face_pressure"},
            .solutions = Solutions::tables_and_handbook,
            .make = make_geometry<PipeAxialSurface>};
}

}  // namespace flawcast::fracture
