// One or two through cracks, of length a from the edge of an open hole of radius R, under remote tension.
//
// Fits to the problem of Bowie (1956), within 2.4 % of finite elements in a wide plate for a/R up to 10.
// Finite width is allowed for by Feddersen's secant factor, once for the hole and once for the hole with its
// cracks. With no crack that is within 2 % of Howland's stress concentration up to 2R/W = 0.5.
#include "fracture/geometries/catalogue.hpp"
#include "fracture/solutions/influence.hpp"

namespace flawcast::fracture {
namespace {

class PlateHole final : public Geometry {
public:
    explicit PlateHole(const GeometrySpec& spec)
        : radius_(spec.number("radius")),
          width_(spec.width),
          stress_{bar_stress(spec.width, spec.thickness).membrane, {}},
          two_cracks_(spec.two_cracks) {
        facts_.loads = {"force", "membrane_stress"};
        facts_.stress_per_load = stress_.membrane;
        facts_.residual = ResidualForm::membrane;
        facts_.severing_size = width_ / 2 - radius_;
        facts_.largest_size = min(10 * radius_, 0.7 * facts_.severing_size);
        facts_.thickness = spec.thickness;
        facts_.clearance = {"the plate beside the hole (half the width less the radius)",
                            facts_.severing_size, "radius"};
        facts_.straight_front = (two_cracks_ ? 2 : 1) * spec.thickness;
        facts_.source = "Fits to Bowie (1956), with secant width factors";
        facts_.range = "a/R up to 10, a up to 0.7 of the plate beside the hole, 2R/W up to 0.5";
        facts_.assumptions = {
            "The hole is open, unloaded and in the middle of the plate.",
            "A residual stress is that of the plate without the hole, which concentrates it."};
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        const Expr& a = crack.size;
        const Expr m = radius_ / (radius_ + a);
        const Expr wide = two_cracks_ ? (1 + m / 2) * (1 + 1.243 * m * square(m))
                                      : 0.6762 + 0.8734 / (0.3246 + a / radius_);
        // The share of the width that is cut, measured about the middle of the cut.
        const Expr hole = 2 * radius_ / width_;
        const Expr cut = two_cracks_ ? 2 * (radius_ + a) / width_ : (2 * radius_ + a) / (width_ - a);
        const Expr factor = wide / sqrt(cos_acute(pi / 2 * hole) * cos_acute(pi / 2 * cut));
        return {{linear_point(factor * root_pi_a(a), 1, 0, stress_, residual)},
                {{"2R/W", hole, -infinity, 0.5}}};
    }

private:
    Expr radius_;
    Expr width_;
    SectionStress stress_;
    bool two_cracks_;
};

}  // namespace

GeometryType plate_hole_type() {
    return {.name = "plate-hole",
            .sketch = "plate-hole",
            .shared_keys = {"cracks", "width", "thickness"},
            .solutions = Solutions::handbook,
            .make = make_geometry<PlateHole>,
            .own_numbers = {{"radius"}}};
}

}  // namespace flawcast::fracture
