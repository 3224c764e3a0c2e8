// A through crack of length 2a in the middle of a plate of width W; 2a/W up to 0.9.
//
// Handbook: Tada (1973), within 0.1 % of finite elements. For bending out of the plane it takes the factor of
// tension, an upper bound. The tables lower that by the finite-element factor of a wide plate whose crack
// is kept open. Neither has been checked for bending of a narrow plate.
#include "fracture/geometries/plate.hpp"
#include "fracture/solutions/reference_stress.hpp"
#include "fracture/solutions/tables.hpp"

namespace flawcast::fracture {
namespace {

class PlateCentre final : public Geometry {
public:
    explicit PlateCentre(const GeometrySpec& spec)
        : half_width_(spec.width / 2), stress_(describe_plate(spec, facts_)), handbook_(spec.handbook) {
        facts_.residual = ResidualForm::linear;
        facts_.largest_size = 0.9 * half_width_;
        facts_.severing_size = half_width_;
        facts_.straight_front = 2 * spec.thickness;
        facts_.source = handbook_ ? "Tada (1973)" : tables_source;
        facts_.range = "2a/W up to 0.9";
        facts_.assumptions = {
            "Bending acts out of the plate's plane, and K is that of the face which it opens."};
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        const Expr alpha = crack.size / half_width_;
        const Expr factor =
            handbook_ ? polynomial(square(alpha), {1, -0.025, 0.06}) / sqrt(cos_acute(pi / 2 * alpha))
                      : centre_table(alpha);
        const Expr scale = factor * root_pi_a(crack.size);
        const Expr bending = handbook_ ? 1 : centre_bending_table(crack.size / facts_.thickness);
        return {{linear_point(scale, 1, bending, stress_, residual),
                 linear_point(scale, 1, -bending, stress_, residual).named("far_face")}};
    }

    std::optional<Expr> reference_stress(const Crack& crack, const Loads& loads) const override {
        return through_crack_reference(effect_of(loads, stress_.membrane), effect_of(loads, stress_.bending),
                                       crack.size / half_width_);
    }

private:
    Expr half_width_;
    SectionStress stress_;
    bool handbook_;
};

}  // namespace

GeometryType plate_centre_type() {
    return {.name = "plate-centre",
            .sketch = "plate-centre",
            .shared_keys = {"width", "thickness"},
            .solutions = Solutions::tables_and_handbook,
            .make = make_geometry<PlateCentre>};
}

}  // namespace flawcast::fracture
