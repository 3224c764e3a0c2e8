// The magnification Mk of K at a weld's toe (Maddox and others, 1986), as the JCSS Probabilistic Model Code
// gives it. With z = a/t, and l = L/t for an attachment of length L from toe to toe:
//
//   - Membrane, to l = 2: 0.51 l^0.27 z^-0.31 down to z = 0.05 l^0.55, and then 0.83 z^(-0.15 l^0.46).
//   - Membrane, beyond l = 2: 0.615 z^-0.31 down to z = 0.073, and then 0.83 z^-0.20.
//   - Bending, with l held at 1: 0.45 l^0.21 z^-0.31 down to z = 0.03 l^0.55, then 0.68 z^(-0.19 l^0.21).
//
// Neither goes below 1, and the surface point takes their values at a depth of 0.15 mm. They are from
// two-dimensional models of a sharp toe at 45 degrees, and do not suit the root of a one-sided weld. The
// bending factor and the rule for the surface were found in that one source only. Residual stress, pressure
// on the crack's faces and the reference stress take no Mk.
#include <fmt/format.h>

#include "fracture/modifiers/modifier.hpp"

namespace flawcast::fracture {
namespace {

/// In mm.
constexpr double surface_point_depth = 0.15;

/// Two powers of z. They are worked out in logarithms, so that each draw takes one exponential.
struct ToeCurve {
    Expr shallow_factor;
    Expr deep_factor;
    Expr deep_power;
    Expr change;

    Expr at(const Expr& z) const {
        const Expr log_z = log(max(z, tiny));
        return exp(max(
            select(z <= change, log(shallow_factor) - 0.31 * log_z, log(deep_factor) - deep_power * log_z),
            0));
    }
};

ToeCurve membrane_curve(const Expr& l) {
    const Expr is_short = l <= 2;
    return {select(is_short, 0.51 * pow(l, 0.27), 0.615), 0.83, select(is_short, 0.15 * pow(l, 0.46), 0.20),
            select(is_short, 0.05 * pow(l, 0.55), 0.073)};
}

ToeCurve bending_curve(const Expr& l) {
    const Expr held = min(l, 1);
    return {0.45 * pow(held, 0.21), 0.68, 0.19 * pow(held, 0.21), 0.03 * pow(held, 0.55)};
}

class WeldToe final : public Modifier {
public:
    WeldToe(const Expr& length_over_wall, Expr wall)
        : wall_(std::move(wall)),
          membrane_(membrane_curve(length_over_wall)),
          bending_(bending_curve(length_over_wall)) {}

    void modify(FrontPoint& point, const Crack& crack) const override {
        const Expr z = (point.drives == SemiAxis::size ? crack.size : surface_point_depth) / wall_;
        const Expr mk = membrane_.at(z);
        point.membrane = mk * point.membrane + Loads{.pressure = (1 - mk) * point.face_pressure};
        point.bending = bending_.at(z) * point.bending;
    }

    bool spans_the_wall() const override { return false; }

    std::vector<Factor> factors(const Crack& crack) const override {
        return {{"mk_membrane", membrane_.at(crack.size / wall_)},
                {"mk_bending", bending_.at(crack.size / wall_)},
                {"mk_membrane_surface", membrane_.at(surface_point_depth / wall_)},
                {"mk_bending_surface", bending_.at(surface_point_depth / wall_)}};
    }

    std::string assumption() const override {
        return "The loads' K takes Maddox's Mk for a sharp weld toe, at the surface as at a depth of "
               "0.15 mm. That rule and the Mk of bending rest on the JCSS model code alone.";
    }

private:
    Expr wall_;
    ToeCurve membrane_;
    ToeCurve bending_;
};

}  // namespace

std::shared_ptr<const Modifier> read_weld_toe(ModifierInputs& inputs, const Geometry& geometry) {
    const auto length = inputs.number("attachment_length", text::Dimension::length, 0);
    if (!length) {
        return nullptr;
    }
    if (!geometry.facts().breaks_a_face) {
        inputs.refuse(
            "attachment_length",
            fmt::format("the crack of {} does not start at a weld's toe; remove it, or use a surface or "
                        "full-circumference crack",
                        inputs.geometry_name()));
        return nullptr;
    }
    const Expr& wall = geometry.facts().thickness;
    return std::make_shared<WeldToe>(max(*length / wall, tiny), wall);
}

}  // namespace flawcast::fracture
