// An elliptical crack, of height 2a and length 2c, at the mid-thickness of a plate under tension.
//
// Newman and Raju (1984): within -3.3 to +5.7 % of finite elements in a wide plate, and 5 to 14 % high at
// 2c/W = 0.5. A small crack is within 0.1 % of Irwin's exact solution.
#include "fracture/geometries/catalogue.hpp"
#include "fracture/solutions/influence.hpp"
#include "fracture/solutions/newman_raju.hpp"
#include "fracture/solutions/reference_stress.hpp"

namespace flawcast::fracture {
namespace {

class PlateEmbedded final : public Geometry {
public:
    explicit PlateEmbedded(const GeometrySpec& spec)
        : half_width_(spec.width / 2),
          half_thickness_(spec.thickness / 2),
          stress_{bar_stress(spec.width, spec.thickness).membrane, {}} {
        facts_.loads = {"force", "membrane_stress"};
        facts_.stress_per_load = stress_.membrane;
        facts_.residual = ResidualForm::membrane;
        facts_.elliptical = true;
        facts_.ellipse_quarters = 4;
        facts_.largest_size = deepest_share_of_wall * half_thickness_;
        facts_.severing_size = half_thickness_;
        facts_.severing_half_length = half_width_;
        facts_.thickness = spec.thickness;
        facts_.source = "Newman and Raju (1984)";
        facts_.range = "2a/t up to 0.8, a/c from 0.2 to 2, 2c/W up to 0.5";
        facts_.assumptions = {"The crack lies at mid-thickness."};
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        constexpr double longest = 0.2;
        const Expr depth = crack.size / half_thickness_;
        const Expr span = crack.half_length / half_width_;
        const Expr scale = secant_width_factor(span, depth) * root_pi_a(crack.size);
        // Past the longest crack checked, K rises at the end of a and falls at that of c: take the safer.
        const Expr deepest = newman_raju_embedded(crack.aspect_ratio, depth).deepest.g0;
        const Expr surface = newman_raju_embedded(max(crack.aspect_ratio, longest), depth).surface.g0;
        return Front::of_ellipse(
            linear_point(scale, deepest, 0, stress_, residual),
            linear_point(scale, surface, 0, stress_, residual),
            {{"a/c", crack.aspect_ratio, longest, deepest_ratio}, {"2c/W", span, -infinity, widest_share}});
    }

    std::optional<Expr> reference_stress(const Crack& crack, const Loads& loads) const override {
        const Expr depth = crack.size / half_thickness_;
        const Expr lost = weakened_share(depth, crack.half_length, facts_.thickness, half_width_);
        return embedded_crack_reference(effect_of(loads, stress_.membrane), 0, lost, (1 - depth) / 2);
    }

private:
    Expr half_width_;
    Expr half_thickness_;
    SectionStress stress_;
};

}  // namespace

GeometryType plate_embedded_type() {
    return {.name = "plate-embedded",
            .sketch = "plate-embedded",
            .shared_keys = {"width", "thickness"},
            .solutions = Solutions::handbook,
            .make = make_geometry<PlateEmbedded>};
}

}  // namespace flawcast::fracture
