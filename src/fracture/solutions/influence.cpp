#include "fracture/solutions/influence.hpp"

namespace flawcast::fracture {

SectionStress bar_stress(const Expr& breadth, const Expr& depth) {
    SectionStress stress;
    stress.membrane.force = newtons_per_kn / (breadth * depth);
    stress.bending.moment = 6 * newton_mm_per_kn_m / (breadth * square(depth));
    return stress;
}

FrontPoint linear_point(const Expr& scale, const Expr& tension, const Expr& bending,
                        const SectionStress& stress, const ResidualStress& residual) {
    return {scale, tension * stress.membrane, bending * stress.bending,
            tension * residual.membrane + bending * residual.bending};
}

PointFactors PointFactors::from(const Quartic& g, const Expr& depth, const ResidualStress& residual) {
    return {g[0],
            g[0] - 2 * depth * g[1],
            g[0],
            residual.weighted_polynomial(g, depth),
            {g[0], g[1], g[2], g[3], g[4], 1}};
}

void PointFactors::move_toward(const PointFactors& limit, const Expr& share) {
    own_load += share * (limit.uniform - uniform);
    for (const auto member : {&PointFactors::uniform, &PointFactors::bending, &PointFactors::polynomial}) {
        this->*member += share * (limit.*member - this->*member);
    }
    for (std::size_t n = 0; n < influence.size(); ++n) {
        influence[n] += share * (limit.influence[n] - influence[n]);
    }
}

FrontPoint PointFactors::point(const Expr& size, const SectionStress& stress,
                               const ResidualStress& residual) const {
    FrontPoint result = linear_point(root_pi_a(size), uniform, bending, stress, residual);
    result.residual_stress += residual.scaled(polynomial);
    result.influence = influence;
    return result;
}

PointFactors operator*(const Expr& factor, const PointFactors& factors) {
    PointFactors product{factor * factors.uniform, factor * factors.bending, factor * factors.own_load,
                         factor * factors.polynomial};
    for (std::size_t n = 0; n < product.influence.size(); ++n) {
        product.influence[n] = factor * factors.influence[n];
    }
    return product;
}

Quartic deepest_point_influence(const Expr& g0, const Expr& g1) {
    constexpr double k = pi / std::numbers::sqrt2;
    const Expr m1 = 2 * k * (3 * g1 - g0) - 24.0 / 5;
    constexpr double m2 = 3;
    const Expr m3 = 6 * k * (g0 - 2 * g1) + 8.0 / 5;
    return {g0, g1, (16.0 / 15 + 16 * m2 / 105 + m1 / 3 + m3 / 12) / k,
            (32.0 / 35 + 32 * m2 / 315 + m1 / 4 + m3 / 20) / k,
            (256.0 / 315 + 256 * m2 / 3465 + m1 / 5 + m3 / 30) / k};
}

Quartic surface_point_influence(const Expr& g0, const Expr& g1) {
    const Expr n1 = 3 * pi * (2 * g0 - 5 * g1) - 8;
    const Expr n2 = 15 * pi * (3 * g1 - g0) + 15;
    const Expr n3 = 3 * pi * (3 * g0 - 10 * g1) - 8;
    const auto moment = [&](double n) {
        return 2 / pi * (1 / (n + 0.5) + n1 / (n + 1) + n2 / (n + 1.5) + n3 / (n + 2));
    };
    return {g0, g1, moment(2), moment(3), moment(4)};
}

}  // namespace flawcast::fracture
