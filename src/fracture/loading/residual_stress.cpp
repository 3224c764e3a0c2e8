#include "fracture/loading/residual_stress.hpp"

namespace flawcast::fracture {

Expr ResidualStress::weighted_polynomial(const Quartic& influence, const Expr& depth) const {
    Expr series = 0;
    for (std::size_t n = polynomial.size(); n-- > 0;) {
        series = series * depth + polynomial[n] * influence[n];
    }
    return series;
}

Expr ResidualStress::weighted_tabulated(const Influence& influence, const Expr& depth, SemiAxis axis) const {
    Expr total = 0;
    for (const ScaledProfile& profile : tabulated) {
        total +=
            profile.scale * credited(profile.shape.factor(influence, depth, axis), profile.is_upper_bound);
    }
    return total;
}

Expr ResidualStress::mean_over_wall() const {
    Expr total = membrane + scaled(weighted_polynomial({1, 1.0 / 2, 1.0 / 3, 1.0 / 4, 1.0 / 5}, 1));
    for (const ScaledProfile& profile : tabulated) {
        total += profile.scale * credited(profile.shape.integral_to(1), profile.is_upper_bound);
    }
    return total;
}

Expr ResidualStress::at_face() const {
    Expr total = membrane + bending + scale * polynomial[0];
    for (const ScaledProfile& profile : tabulated) {
        total += profile.scale * profile.shape.stress_at(0);
    }
    return total;
}

}  // namespace flawcast::fracture
