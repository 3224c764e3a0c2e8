// A semi-elliptical surface crack, of depth a and length 2c, in a plate of width W and thickness t.
//
// Both solutions are for a wide plate, times the width factor of Newman and Raju. A crack longer than the
// plate is wide goes toward the edge crack at its deepest point.
#include "fracture/geometries/plate.hpp"
#include "fracture/solutions/newman_raju.hpp"
#include "fracture/solutions/reference_stress.hpp"
#include "fracture/solutions/tables.hpp"

namespace flawcast::fracture {
namespace {

class PlateSurface final : public Geometry {
public:
    explicit PlateSurface(const GeometrySpec& spec)
        : half_width_(spec.width / 2),
          thickness_(spec.thickness),
          stress_(describe_plate(spec, facts_)),
          handbook_(spec.handbook) {
        facts_.residual = ResidualForm::any;
        facts_.elliptical = true;
        facts_.breaks_a_face = true;
        facts_.largest_size = deepest_share_of_wall * thickness_;
        facts_.severing_size = thickness_;
        facts_.severing_half_length = half_width_;
        facts_.next = next_geometry("plate-centre", spec);
        facts_.source = handbook_ ? "Newman and Raju (1981, 1984)" : tables_source;
        facts_.range = handbook_ ? "a/t up to 0.8, a/c from 1/32 to 2, 2c/W up to 0.5"
                                 : "a/t up to 0.8, a/c up to 2, 2c/W up to 0.5";
        facts_.assumptions = {"The ends are free to rotate, and the moment acts out of the plate's plane."};
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        const Expr depth = crack.size / thickness_;
        const Expr span = crack.half_length / half_width_;
        const SurfaceFactors wide =
            handbook_ ? newman_raju_surface(crack.aspect_ratio, depth).factors(depth, residual)
                      : plate_surface_table(crack, depth, residual);
        const Expr width_factor = secant_width_factor(span, depth);
        PointFactors deepest = width_factor * wide.deepest;
        if (const Expr overhang = 1 - 1 / max(span, 1); !overhang.is(0)) {
            deepest.move_toward(PointFactors::from(edge_table(depth), depth, residual), overhang);
        }
        return Front::of_ellipse(
            deepest.point(crack.size, stress_, residual),
            (width_factor * wide.surface).point(crack.size, stress_, residual),
            {{"a/c", crack.aspect_ratio, handbook_ ? 1.0 / 32 : -infinity, deepest_ratio},
             {"2c/W", span, -infinity, widest_share}});
    }

    std::optional<Expr> reference_stress(const Crack& crack, const Loads& loads) const override {
        const Expr lost = weakened_share(crack.size / thickness_, crack.half_length, thickness_, half_width_);
        return face_crack_reference(effect_of(loads, stress_.membrane), effect_of(loads, stress_.bending),
                                    lost);
    }

private:
    Expr half_width_;
    Expr thickness_;
    SectionStress stress_;
    bool handbook_;
};

}  // namespace

GeometryType plate_surface_type() {
    return {.name = "plate-surface",
            .sketch = "plate-surface",
            .shared_keys = {"width", "thickness"},
            .solutions = Solutions::tables_and_handbook,
            .make = make_geometry<PlateSurface>};
}

}  // namespace flawcast::fracture
