// An edge crack of depth a in a strip of width W, under tension and bending in its plane; a/W up to 0.9.
//
// Handbook: the closed forms of Tada (1973), within -0.3 to +0.7 % of finite elements in tension and -2.3 to
// +0.2 % in bending. Residual profiles use the weight function of Tada, Paris and Irwin, within -1.3 to +3.5
// % up to a/W = 0.7 and up to 9.3 % high beyond.
#include "fracture/geometries/catalogue.hpp"
#include "fracture/solutions/influence.hpp"
#include "fracture/solutions/reference_stress.hpp"
#include "fracture/solutions/tables.hpp"

namespace flawcast::fracture {
namespace {

Quartic tada_edge_influence(const Expr& alpha) {
    const Expr rest = 1 - alpha;
    const Expr rest_15 = pow(rest, 1.5);
    const Expr rest_5 = rest * square(square(rest));
    const Expr e = square(alpha * rest);
    const std::array<Expr, 4> terms{
        0.46 + 3.06 * alpha + 0.84 * rest_5 + 0.66 * e,
        -3.52 * square(alpha),
        polynomial(alpha, {6.17, -28.22, 34.54, -14.39}) - rest_15 - 5.88 * rest_5 - 2.64 * e,
        polynomial(alpha, {-6.63, 25.16, -31.04, 14.41}) + 2 * rest_15 + 5.04 * rest_5 + 1.98 * e,
    };
    // The integrals of u^m / sqrt(1 - u^2) from 0 to 1.
    constexpr std::array<double, 8> wallis{pi / 2,      1,        pi / 4,      2.0 / 3,
                                           3 * pi / 16, 8.0 / 15, 5 * pi / 32, 16.0 / 35};
    const Expr common = 2 / pi / rest_15;
    Quartic g;
    for (std::size_t n = 0; n < g.size(); ++n) {
        for (std::size_t k = 0; k < terms.size(); ++k) {
            g[n] += wallis[n + k] * terms[k];
        }
        g[n] *= common;
    }
    return g;
}

class PlateEdge final : public Geometry {
public:
    explicit PlateEdge(const GeometrySpec& spec)
        : width_(spec.width), stress_(bar_stress(spec.thickness, spec.width)), handbook_(spec.handbook) {
        facts_.loads = {"force", "moment", "membrane_stress", "bending_stress"};
        facts_.stress_per_load = stress_.at_face();
        facts_.residual = ResidualForm::any;
        facts_.largest_size = 0.9 * width_;
        facts_.severing_size = width_;
        facts_.profile_span = width_;
        facts_.membrane_per_load = stress_.membrane;
        facts_.thickness = spec.thickness;
        facts_.straight_front = spec.thickness;
        facts_.source = handbook_ ? "Tada (1973)" : tables_source;
        facts_.range = "a/W up to 0.9";
        facts_.assumptions = {"The ends are free to rotate, and the moment acts in the plate's plane."};
    }

    Front front(const Crack& crack, const ResidualStress& residual) const override {
        const Expr alpha = crack.size / width_;
        return {{handbook_ ? tada_point(crack.size, alpha, residual)
                           : PointFactors::from(edge_table(alpha), alpha, residual)
                                 .point(crack.size, stress_, residual)}};
    }

    std::optional<Expr> reference_stress(const Crack& crack, const Loads& loads) const override {
        return face_crack_reference(effect_of(loads, stress_.membrane), effect_of(loads, stress_.bending),
                                    crack.size / width_);
    }

private:
    FrontPoint tada_point(const Expr& size, const Expr& alpha, const ResidualStress& residual) const {
        // With w = pi a / (2W), the scale is sqrt(pi a) sqrt(tan(w) / w) / cos(w).
        const Expr w = pi / 2 * alpha;
        const Expr scale = sqrt(2 / mm_per_m * width_ * sin_acute(w) / (cos_acute(w) * square(cos_acute(w))));
        const Expr fall = 1 - sin_acute(w);
        const Expr tension = 2.02 * alpha + polynomial(fall, {0.752, 0, 0, 0.37});
        const Expr bending = polynomial(fall, {0.923, 0, 0, 0, 0.199});
        FrontPoint point = linear_point(scale, tension, bending, stress_, residual);
        const PointFactors profiles = PointFactors::from(tada_edge_influence(alpha), alpha, residual);
        const Expr rescaled = root_pi_a(size) / max(scale, tiny);
        point.residual_stress += residual.scaled(profiles.polynomial) * rescaled;
        point.influence = (rescaled * profiles).influence;
        return point;
    }

    Expr width_;
    SectionStress stress_;
    bool handbook_;
};

}  // namespace

GeometryType plate_edge_type() {
    return {.name = "plate-edge",
            .sketch = "plate-edge",
            .shared_keys = {"width", "thickness"},
            .solutions = Solutions::tables_and_handbook,
            .make = make_geometry<PlateEdge>};
}

}  // namespace flawcast::fracture
