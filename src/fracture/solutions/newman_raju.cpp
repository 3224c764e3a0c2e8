#include "fracture/solutions/newman_raju.hpp"

#include "fracture/solutions/influence.hpp"

namespace flawcast::fracture {
namespace {

struct Ellipse {
    explicit Ellipse(const Expr& a_over_c)
        : ratio(clamp(a_over_c, 0, deepest_ratio)), is_long(ratio <= 1), r(min(ratio, 1 / max(ratio, 1))) {}

    /// fphi / sqrt(Q) at each end.
    Expr at_deepest() const { return select(is_long, 1, sqrt(r)) * inverse_root_q(); }
    Expr at_surface() const { return select(is_long, sqrt(r), 1) * inverse_root_q(); }
    Expr inverse_root_q() const { return 1 / sqrt(1 + 1.464 * pow(r, 1.65)); }

    Expr ratio;
    Expr is_long;
    /// The smaller of a/c and c/a.
    Expr r;
};

Expr cubed(const Expr& x) { return x * square(x); }

/// Adds g1 = g0 (1 - H) / (2 d), from the bending multiplier H = 1 + h1 d + h2 d^2 at each end.
AxisEnds with_bending(const Expr& deepest, const Expr& surface, const Ellipse& e, const Expr& d,
                      double h2_lead) {
    const Expr& r = e.r;
    const Expr r34 = pow(r, 0.75);
    const Expr deepest_slope =
        select(e.is_long, -1.22 - 0.12 * r + polynomial(r34, {h2_lead, -1.05, 0.47}) * d,
               -2.11 + 0.77 * r + polynomial(r34, {h2_lead, -0.72, 0.14}) * d);
    const Expr surface_slope =
        select(e.is_long, -0.34 - 0.11 * r, -0.04 - 0.41 * r + polynomial(r34, {0.55, -1.93, 1.38}) * d);
    return {{deepest, -0.5 * deepest_slope * deepest}, {surface, -0.5 * surface_slope * surface}};
}

}  // namespace

SurfaceInfluence newman_raju_surface(const Expr& a_over_c, const Expr& d) {
    const Ellipse e(a_over_c);
    const Expr& r = e.r;
    const Expr d2 = square(d);
    const Expr long_m3 = 0.5 - 1 / (0.65 + r) + 14 * square(square(square(cubed(1 - r))));
    const Expr m = select(e.is_long, polynomial(d2, {1.13 - 0.09 * r, -0.54 + 0.89 / (0.2 + r), long_m3}),
                          sqrt(r) * (1 + 0.04 * r) + square(square(r)) * polynomial(d2, {0, 0.2, -0.11}));
    const Expr g = 1.1 + 0.35 * select(e.is_long, 1, r) * d2;
    const auto [deepest, surface] = with_bending(m * e.at_deepest(), m * g * e.at_surface(), e, d, 0.55);
    return {deepest_point_influence(deepest.g0, deepest.g1), surface_point_influence(surface.g0, surface.g1)};
}

AxisEnds newman_raju_corner(const Expr& a_over_c, const Expr& d) {
    const Ellipse e(a_over_c);
    const Expr& r = e.r;
    const Expr d2 = square(d);
    const Expr m1 = 1.08 - 0.03 * r;
    const Expr fifth_power = square(1 - r) * cubed(1 - r);
    const Expr long_m3 = -0.5 + 0.25 * r + 14.8 * cubed(fifth_power);
    const Expr m = select(e.is_long, polynomial(d2, {m1, -0.44 + 1.06 / (0.3 + r), long_m3}),
                          sqrt(r) * m1 + square(r) * polynomial(d2, {0, 0.375, -0.25}));
    const Expr z2 = select(e.is_long, 1, square(r)) * d2;
    return with_bending(m * (1.08 + 0.15 * z2) * e.at_deepest(), m * (1.08 + 0.40 * z2) * e.at_surface(), e,
                        d, 0.64);
}

AxisEnds newman_raju_embedded(const Expr& a_over_c, const Expr& d) {
    const Ellipse e(a_over_c);
    const Expr d2 = square(d);
    const Expr power = pow(e.ratio, 1.5);
    const Expr m =
        polynomial(d2, {select(e.is_long, 1, sqrt(e.r)), 0.05 / (0.11 + power), 0.29 / (0.23 + power)});
    const Expr g = 1 - square(d2) * sqrt(2.6 - 2 * d) / (1 + 4 * e.ratio);
    return {{m * e.at_deepest()}, {m * g * e.at_surface()}};
}

Expr secant_width_factor(const Expr& length_over_width, const Expr& d) {
    return 1 / sqrt(cos_acute(pi / 2 * clamp(length_over_width, 0, 1) * sqrt(d)));
}

}  // namespace flawcast::fracture
