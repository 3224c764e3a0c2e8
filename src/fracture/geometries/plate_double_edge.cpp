// Two opposite edge cracks, each of depth a, in a strip of width W under tension; 2a/W up to 0.9.
//
// Tada (1973), within -0.8 to +0.6 % of finite elements. The reference stress is that of the net section.
#include "fracture/geometries/catalogue.hpp"
#include "fracture/solutions/influence.hpp"
#include "fracture/solutions/reference_stress.hpp"

namespace flawcast::fracture {
namespace {

class PlateDoubleEdge final : public Geometry {
public:
    explicit PlateDoubleEdge(const GeometrySpec& spec)
        : half_width_(spec.width / 2), stress_{bar_stress(spec.width, spec.thickness).membrane, {}} {
        facts_.loads = {"force", "membrane_stress"};
        facts_.stress_per_load = stress_.membrane;
        facts_.residual = ResidualForm::membrane;
        facts_.largest_size = 0.9 * half_width_;
        facts_.severing_size = half_width_;
        facts_.thickness = spec.thickness;
        facts_.straight_front = 2 * spec.thickness;
        facts_.source = "Tada (1973)";
        facts_.range = "2a/W up to 0.9";
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        // The scale is sqrt(pi a) sqrt(tan(w) / w).
        const Expr w = pi / 2 * crack.size / half_width_;
        const Expr scale = sqrt(2 / mm_per_m * half_width_ * sin_acute(w) / cos_acute(w));
        return {{linear_point(scale, 1 + 0.122 * square(square(cos_acute(w))), 0, stress_, residual)}};
    }

    std::optional<Expr> reference_stress(const Crack& crack, const Loads& loads) const override {
        return through_crack_reference(effect_of(loads, stress_.membrane), 0, crack.size / half_width_);
    }

private:
    Expr half_width_;
    SectionStress stress_;
};

}  // namespace

GeometryType plate_double_edge_type() {
    return {.name = "plate-double-edge",
            .sketch = "plate-double-edge",
            .shared_keys = {"width", "thickness"},
            .solutions = Solutions::handbook,
            .make = make_geometry<PlateDoubleEdge>};
}

}  // namespace flawcast::fracture
