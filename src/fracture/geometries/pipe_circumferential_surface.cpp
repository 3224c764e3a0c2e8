// A semi-elliptical surface crack round a pipe, on its inner or outer face, under force, pressure and global
// bending. Its length is measured along the cracked face.
//
// Handbook: the flat plate of Newman and Raju. For inner cracks with a/c from 1/8 to 1 it is within -1.5 to
// +34 % of finite elements at the deepest point, and high at the surface: severalfold for long, deep cracks.
#include "fracture/geometries/pipe.hpp"
#include "fracture/solutions/newman_raju.hpp"
#include "fracture/solutions/reference_stress.hpp"

namespace flawcast::fracture {
namespace {

class PipeCircumferentialSurface final : public Geometry {
public:
    explicit PipeCircumferentialSurface(const GeometrySpec& spec)
        : pipe_(spec),
          stress_{pipe_.opening_stress()},
          handbook_(spec.handbook),
          net_section_(spec.net_section) {
        pipe_.describe(facts_, true);
        pipe_.describe_surface_crack(facts_, handbook_);
        facts_.loads = {"force", "pressure", "moment", "membrane_stress", "bending_stress"};
        facts_.stress_per_load = stress_.at_face();
        facts_.stress_per_load.moment = pipe_.bending_stress_at(pipe_.face_radius);
        facts_.severing_half_length = pi * pipe_.face_radius;
        facts_.next = through_wall_of("pipe-circumferential-through", spec);
        facts_.source = handbook_ ? "Newman and Raju's flat plate (1981, 1984)" : tables_source;
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        const Expr depth = crack.size / pipe_.thickness;
        const SurfaceFactors factors =
            handbook_ ? as_flat_plate(crack, depth, residual) : tabulated(crack, depth, residual);
        const auto point_of = [&](const PointFactors& each) {
            FrontPoint point = each.point(crack.size, stress_, residual);
            point.membrane.moment = each.own_load * facts_.stress_per_load.moment;
            point.face_pressure = pipe_.face_pressure * each.uniform;
            return point;
        };
        return Front::of_ellipse(point_of(factors.deepest), point_of(factors.surface),
                                 pipe_.surface_crack_ratios(crack, handbook_));
    }

    std::optional<Expr> reference_stress(const Crack& crack, const Loads& loads) const override {
        const Expr depth = crack.size / pipe_.thickness;
        const Expr theta = clamp(crack.half_length / pipe_.face_radius, 0, pi);
        const Expr axial = effect_of(loads, pipe_.axial_stress());
        const Expr global = loads.moment * pipe_.thin_wall_bending_stress();
        const Expr lost =
            weakened_share(depth, crack.half_length, pipe_.thickness, facts_.severing_half_length);
        // Where force and moment cancel at the crack, they add on the sound side of the pipe.
        const Expr section =
            net_section_ ? net_section_reference(axial, global, depth, theta)
                         : max(abs(axial + global) * kastner_factor(depth, theta), abs(axial - global));
        return section + wall_bending_reference(loads.bending_stress, lost);
    }

private:
    SurfaceFactors as_flat_plate(const Crack& crack, const Expr& depth,
                                 const ResidualStress& residual) const {
        const SurfaceInfluence influence = newman_raju_surface(crack.aspect_ratio, depth);
        SurfaceFactors factors = influence.factors(depth, residual);
        // The stress of global bending is in proportion to the radius.
        const Expr rise = (pipe_.outer ? -1 : 1) / pipe_.face_radius * crack.size;
        factors.deepest.own_load += rise * influence.deepest[1];
        factors.surface.own_load += rise * influence.surface[1];
        return factors;
    }

    SurfaceFactors tabulated(Crack crack, const Expr& depth, const ResidualStress& residual) const {
        if (may_be_long(crack)) {
            // An ellipse whose ends meet still has up to 4 % less K than the ring, which is the tables' a/c =
            // 0. The crack goes over to the ring on the last tenth of the circumference. With the radius held
            // within range, that never starts above a/c = 1/16.
            const Expr ends_meet = crack.size / (pi * max(pipe_.face_radius, 5 * pipe_.thickness));
            crack.aspect_ratio = min(crack.aspect_ratio, 10 * (crack.aspect_ratio - ends_meet));
        }
        const SurfaceCrack kind =
            pipe_.outer ? SurfaceCrack::circumferential_outer : SurfaceCrack::circumferential_inner;
        return pipe_surface_table(kind, pipe_.curvature(), crack, depth, residual);
    }

    Pipe pipe_;
    SectionStress stress_;
    bool handbook_;
    bool net_section_;
};

}  // namespace

GeometryType pipe_circumferential_surface_type() {
    return {.name = "pipe-circumferential-surface",
            .sketch = "pipe-circumferential-surface",
            .shared_keys = {"outer_diameter", "thickness", "side", "face_pressure", "closed_ends",
                            "reference_stress"},
            .solutions = Solutions::tables_and_handbook,
            .make = make_geometry<PipeCircumferentialSurface>};
}

}  // namespace flawcast::fracture
