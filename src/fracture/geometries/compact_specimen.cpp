// The compact specimen C(T), with a and W measured from the load line and no side grooves.
//
// Srawley (1976), as in ASTM E399, for a/W from 0.2 to 0.8; within 0.3 % of finite elements from 0.45 on.
#include "fracture/geometries/catalogue.hpp"
#include "fracture/solutions/influence.hpp"
#include "fracture/solutions/reference_stress.hpp"

namespace flawcast::fracture {
namespace {

class CompactSpecimen final : public Geometry {
public:
    explicit CompactSpecimen(const GeometrySpec& spec) : width_(spec.width) {
        facts_.loads = {"force"};
        facts_.stress_per_load.force = bar_stress(spec.thickness, width_).membrane.force;
        facts_.largest_size = 0.8 * width_;
        facts_.severing_size = width_;
        facts_.thickness = spec.thickness;
        facts_.straight_front = spec.thickness;
        facts_.source = "Srawley (1976)";
        facts_.range = "a/W from 0.2 to 0.8";
        facts_.assumptions = {"The crack and the width are measured from the load line."};
    }

    Front front(const Crack& crack, const ResidualStress& /*residual*/) const override {
        constexpr double shortest = 0.2;
        const Expr alpha = max(crack.size / width_, shortest);
        const Expr f =
            (2 + alpha) * polynomial(alpha, {0.886, 4.64, -13.32, 14.72, -5.6}) / pow(1 - alpha, 1.5);
        const Expr scale = (crack.size > 0) * f * sqrt(width_ / mm_per_m);
        return {{{scale, facts_.stress_per_load}}, {{"a/W", crack.size / width_, shortest}}};
    }

    std::optional<Expr> reference_stress(const Crack& crack, const Loads& loads) const override {
        // A force along one edge of a strip bends it with three times its membrane stress.
        const Expr membrane = effect_of(loads, facts_.stress_per_load);
        return face_crack_reference(membrane, 3 * membrane, crack.size / width_);
    }

private:
    Expr width_;
};

}  // namespace

GeometryType compact_specimen_type() {
    return {.name = "compact-specimen",
            .sketch = "compact-specimen",
            .shared_keys = {"width", "thickness"},
            .solutions = Solutions::handbook,
            .make = make_geometry<CompactSpecimen>};
}

}  // namespace flawcast::fracture
