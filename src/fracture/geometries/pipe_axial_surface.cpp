// A semi-elliptical surface crack along a pipe, on its inner or outer face, under the Lame hoop stress.
//
// Handbook: the flat plate of Newman and Raju with weight functions. For inner cracks with a/c from 1/8 to 1
// it is within -3.3 to +8.1 % of finite elements at the deepest point and -1.9 to +22.7 % at the surface.
#include "fracture/newman_raju.hpp"
#include "fracture/pipe.hpp"
#include "fracture/reference_stress.hpp"
#include "fracture/tables.hpp"

namespace flawcast::fracture {
namespace {

class PipeAxialSurface final : public Geometry {
public:
    explicit PipeAxialSurface(const GeometrySpec& spec) : pipe_(spec), handbook_(spec.handbook) {
        pipe_.describe(facts_, false);
        facts_.loads = {"pressure", "membrane_stress", "bending_stress"};
        facts_.stress_per_load = SectionStress{}.at_face();
        facts_.stress_per_load.pressure = hoop_stress_at_mouth() + pipe_.face_pressure;
        facts_.residual = ResidualForm::any;
        facts_.elliptical = true;
        facts_.largest_size = deepest_share_of_wall * pipe_.thickness;
        facts_.severing_size = pipe_.thickness;
        facts_.source =
            handbook_ ? "Newman and Raju's flat plate (1981, 1984), with weight functions" : tables_source;
        facts_.range = handbook_ ? "a/t up to 0.8, a/c from 1/8 to 2, Ri/t from 5"
                                 : "a/t up to 0.8, a/c from 1/16 to 2, Ri/t from 5";
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        const Expr depth = crack.size / pipe_.thickness;
        const SurfaceInfluence influence =
            handbook_ ? newman_raju_surface(crack.aspect_ratio, depth) : tabulated(crack.aspect_ratio, depth);
        Front front{.ratios = {{"a/c", crack.aspect_ratio, handbook_ ? 0.125 : longest_tabulated_ratio,
                                deepest_ratio},
                               pipe_.ri_over_t()}};
        for (const PointInfluence& each : {influence.deepest, influence.surface}) {
            FrontPoint point = influenced_point(crack.size, depth, each.g, {}, residual);
            point.per_load.pressure = handbook_ ? pressure_by_series(each.g, depth) : pressure_by_table(each);
            front.points.push_back(point);
        }
        return front;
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

    SurfaceInfluence tabulated(const Expr& a_over_c, const Expr& depth) const {
        SurfaceInfluence influence =
            pipe_surface_table(Orientation::axial, pipe_.outer, pipe_.curvature(), a_over_c, depth);
        const Expr share = share_of_long_crack(a_over_c);
        if (!share.is(0)) {
            // There is no table for a long outer crack. The flat strip, which no ring stiffens, bounds it.
            influence.deepest.move_toward(
                pipe_.outer ? edge_table(depth) : long_axial_table(pipe_.curvature(), depth), share);
        }
        return influence;
    }

    Expr pressure_by_table(const PointInfluence& point) const {
        // The tables of inner cracks include the pressure on the faces.
        const double included = pipe_.outer ? 0 : 1;
        return (hoop_stress_at_mouth() + included) * point.own_load +
               (pipe_.face_pressure - included) * point.g[0];
    }

    /// The hoop stress varies as 1 + (Ro/r)^2, expanded here in powers of the depth.
    Expr pressure_by_series(const Quartic& g, const Expr& depth) const {
        const Expr step = (pipe_.outer ? 1 : -1) * min(pipe_.thickness / pipe_.face_radius, 0.2) * depth;
        const Expr varying = polynomial(step, {g[0], 2 * g[1], 3 * g[2], 4 * g[3], 5 * g[4]});
        return (pipe_.thrust() + pipe_.face_pressure) * g[0] +
               pipe_.thrust() * outer_over_face_squared() * varying;
    }

    Pipe pipe_;
    bool handbook_;
};

}  // namespace

std::shared_ptr<const Geometry> make_pipe_axial_surface(const GeometrySpec& spec) {
    return std::make_shared<PipeAxialSurface>(spec);
}

}  // namespace flawcast::fracture
