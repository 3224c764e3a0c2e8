// A quarter-elliptical corner crack, of depth a through the thickness and length c along the width.
//
// Newman and Raju (1984). In a wide plate it is within -7.0 to +15.5 % of finite elements in tension and -4.4
// to +19.8 % in bending. Its width factor is crude: at c/W = 0.5 it is up to 66 % high, and in bending 25 %
// low.
#include "fracture/geometries/plate.hpp"
#include "fracture/solutions/newman_raju.hpp"

namespace flawcast::fracture {
namespace {

class PlateCorner final : public Geometry {
public:
    explicit PlateCorner(const GeometrySpec& spec)
        : width_(spec.width), thickness_(spec.thickness), stress_(describe_plate(spec, facts_)) {
        facts_.residual = ResidualForm::linear;
        facts_.elliptical = true;
        facts_.ellipse_quarters = 1;
        facts_.largest_size = deepest_share_of_wall * thickness_;
        facts_.severing_size = thickness_;
        facts_.severing_half_length = width_;
        facts_.source = "Newman and Raju (1984)";
        facts_.range = "a/t up to 0.8, a/c from 0.2 to 2, c/W up to 0.5";
        facts_.assumptions = {
            "The crack's length is 2c, as for other elliptical cracks: twice its extent along the face.",
            "The plate is wide: the width factor is crude as c/W nears 0.5."};
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        constexpr double longest = 0.2;
        const Expr depth = crack.size / thickness_;
        const Expr span = crack.half_length / width_;
        const Expr width_factor =
            polynomial(clamp(span, 0, widest_share) * sqrt(depth), {1, -0.2, 9.4, -19.4, 27.1});
        const auto point = [&](const LinearInfluence& g) {
            return linear_point(width_factor * root_pi_a(crack.size), g.g0, g.g0 - 2 * depth * g.g1, stress_,
                                residual);
        };
        // Past the longest crack checked, K rises at the deepest point and falls at the surface: take the
        // safer.
        return Front::of_ellipse(
            point(newman_raju_corner(crack.aspect_ratio, depth).deepest),
            point(newman_raju_corner(max(crack.aspect_ratio, longest), depth).surface),
            {{"a/c", crack.aspect_ratio, longest, deepest_ratio}, {"c/W", span, -infinity, widest_share}});
    }

private:
    Expr width_;
    Expr thickness_;
    SectionStress stress_;
};

}  // namespace

GeometryType plate_corner_type() {
    return {.name = "plate-corner",
            .sketch = "plate-corner",
            .shared_keys = {"width", "thickness"},
            .solutions = Solutions::handbook,
            .make = make_geometry<PlateCorner>};
}

}  // namespace flawcast::fracture
