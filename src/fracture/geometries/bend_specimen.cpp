// The three-point bend specimen SE(B), with a span of 4W and no side grooves.
//
// Srawley (1976), as in ASTM E399, for a/W from 0.2 to 0.8; within -0.5 to +1.1 % of finite elements.
// Residual stress takes the edge crack's influence coefficients.
#include "fracture/geometries/catalogue.hpp"
#include "fracture/solutions/influence.hpp"
#include "fracture/solutions/reference_stress.hpp"
#include "fracture/solutions/tables.hpp"

namespace flawcast::fracture {
namespace {

class BendSpecimen final : public Geometry {
public:
    explicit BendSpecimen(const GeometrySpec& spec) : width_(spec.width) {
        facts_.loads = {"force"};
        // The moment under the load is P W.
        facts_.stress_per_load.force = 6 * bar_stress(spec.thickness, width_).membrane.force;
        facts_.residual = ResidualForm::any;
        facts_.largest_size = 0.8 * width_;
        facts_.severing_size = width_;
        facts_.profile_span = width_;
        facts_.thickness = spec.thickness;
        facts_.straight_front = spec.thickness;
        facts_.source = "Srawley (1976)";
        facts_.range = "a/W from 0.2 to 0.8";
        facts_.assumptions = {"The force acts at the middle of a span of four widths."};
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        constexpr double shortest = 0.2;
        const Expr depth = crack.size / width_;
        const Expr alpha = max(depth, shortest);
        // Srawley's f, as the Y of the bending stress.
        const Expr factor = (1.99 - alpha * (1 - alpha) * polynomial(alpha, {2.15, -3.93, 2.7})) /
                            (sqrt(Expr(pi)) * (1 + 2 * alpha) * pow(1 - alpha, 1.5));
        FrontPoint point =
            PointFactors::from(edge_table(depth), depth, residual).point(crack.size, {}, residual);
        // A shorter crack takes the K of the shortest in range, which is higher.
        point.membrane = {};
        point.bending = factor * sqrt(alpha / max(depth, tiny)) * facts_.stress_per_load;
        return {{point}, {{"a/W", depth, shortest}}};
    }

    std::optional<Expr> reference_stress(const Crack& crack, const Loads& loads) const override {
        return face_crack_reference(0, effect_of(loads, facts_.stress_per_load), crack.size / width_);
    }

private:
    Expr width_;
};

}  // namespace

GeometryType bend_specimen_type() {
    return {.name = "bend-specimen",
            .sketch = "bend-specimen",
            .shared_keys = {"width", "thickness"},
            .solutions = Solutions::handbook,
            .make = make_geometry<BendSpecimen>};
}

}  // namespace flawcast::fracture
