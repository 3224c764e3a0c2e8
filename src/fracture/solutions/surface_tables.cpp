#include "fracture/solutions/surface_tables.hpp"

#include <algorithm>

#include "fracture/solutions/resampling.hpp"

namespace flawcast::fracture {
namespace {

SurfaceFactors factors_in(const std::vector<Expr>& c, const Expr& depth, const ResidualStress& residual) {
    SurfaceFactors factors{PointFactors::from({c[0], c[4], c[6], c[8], c[10]}, depth, residual),
                           PointFactors::from({c[1], c[5], c[7], c[9], c[11]}, depth, residual)};
    factors.deepest.own_load = c[2];
    factors.surface.own_load = c[3];
    return factors;
}

/// `leading` holds the table's coordinates that come before the aspect and a/t.
SurfaceFactors look_up_factors(const SurfaceGrid& grid, const std::vector<Expr>& leading, const Expr& aspect,
                               const Expr& depth, const ResidualStress& residual) {
    const auto at = [&](const Expr& own_aspect, const Expr& own_depth) {
        std::vector<Expr> point = leading;
        point.insert(point.end(), {own_aspect, own_depth});
        return factors_in(grid.table(point), own_depth, residual);
    };
    const auto fixed = [](const auto& values) {
        return std::all_of(values.begin(), values.end(), std::mem_fn(&Expr::is_constant));
    };
    SurfaceFactors plain = at(aspect, depth);
    const bool fixed_profile =
        fixed(residual.polynomial) && !residual.polynomial[1].is(0) && residual.tabulated.empty();
    if (!fixed_profile || !fixed(leading) || aspect.is_constant() || depth.is_constant()) {
        return plain;
    }

    // Only for speed: a profile of fixed shape is summed over its powers at the nodes, not for each draw.
    const auto [deepest, surface] = at(Expr::input(0), Expr::input(1));
    const numerics::SplineTable summed =
        tabulate({deepest.uniform, surface.uniform, deepest.own_load, surface.own_load, deepest.polynomial,
                  surface.polynomial, deepest.bending, surface.bending},
                 {grid.aspect_axis, grid.depth_axis});
    const std::vector<Expr> c = summed({aspect, depth});
    return {{c[0], c[6], c[2], c[4], plain.deepest.influence},
            {c[1], c[7], c[3], c[5], plain.surface.influence}};
}

SurfaceFactors surface_table(SurfaceCrack kind, const std::vector<Expr>& leading, const Crack& crack,
                             const Expr& depth, const ResidualStress& residual) {
    const Expr aspect = aspect_of(crack.aspect_ratio, may_be_long(crack));
    SurfaceFactors factors = look_up_factors(ordinary_grid(kind), leading, aspect, depth, residual);
    if (!may_be_long(crack)) {
        return factors;
    }
    const PointFactors gain =
        look_up_factors(long_crack_grid(kind), leading, aspect, depth, residual).deepest;
    for (const auto member : {&PointFactors::uniform, &PointFactors::bending, &PointFactors::own_load,
                              &PointFactors::polynomial}) {
        factors.deepest.*member += gain.*member;
    }
    // The weight function's singular term, which comes after the G, is the same at any length.
    for (std::size_t n = 0; n < std::tuple_size_v<Quartic>; ++n) {
        factors.deepest.influence[n] += gain.influence[n];
    }
    return factors;
}

}  // namespace

SurfaceFactors plate_surface_table(const Crack& crack, const Expr& a_over_t, const ResidualStress& residual) {
    return surface_table(SurfaceCrack::plate, {}, crack, a_over_t, residual);
}

SurfaceFactors pipe_surface_table(SurfaceCrack kind, const Expr& curvature, const Crack& crack,
                                  const Expr& a_over_t, const ResidualStress& residual) {
    return surface_table(kind, {curvature}, crack, a_over_t, residual);
}

bool may_be_long(const Crack& crack) {
    return !((crack.aspect_ratio.is_constant() ? crack.aspect_ratio.value() : crack.least_aspect_ratio) >=
             long_crack_ratio);
}

}  // namespace flawcast::fracture
