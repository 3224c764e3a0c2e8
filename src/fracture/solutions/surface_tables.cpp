#include "fracture/solutions/surface_tables.hpp"

#include <algorithm>
#include <cmath>

#include "fracture/geometries/geometry.hpp"
#include "fracture/solutions/resampling.hpp"
#include "fracture/solutions/table_data.hpp"

namespace flawcast::fracture {
namespace {

// The channels are g0, own load, g1, ..., g4, each at the deepest point and then at the surface. In that
// order a study without a residual profile reads only the first few.
constexpr std::size_t surface_channels = 12;

/// Sets one point's channels to ln g0, and to the ratios of the others to g0.
void encode_point(const double* g, double own_load, std::size_t point, std::vector<double>& channels) {
    channels.resize(surface_channels);
    channels[point] = std::log(g[0]);
    channels[2 + point] = own_load / g[0];
    for (std::size_t n = 1; n < 5; ++n) {
        channels[2 + 2 * n + point] = g[n] / g[0];
    }
}

void decode_points(std::span<const double> /*point*/, std::span<double> channels) {
    for (std::size_t i = 0; i < surface_channels; ++i) {
        channels[i] = i < 2 ? std::exp(channels[i]) : channels[i] * channels[i % 2];
    }
}

SurfaceFactors factors_in(const std::vector<Expr>& c, const Expr& depth, const ResidualStress& residual) {
    SurfaceFactors factors{PointFactors::from({c[0], c[4], c[6], c[8], c[10]}, depth, residual),
                           PointFactors::from({c[1], c[5], c[7], c[9], c[11]}, depth, residual)};
    factors.deepest.own_load = c[2];
    factors.surface.own_load = c[3];
    return factors;
}

/// By ln(a/c) and a/t.
GridValues plate_values() {
    GridValues values;
    for (const auto& row : data_rows("surface-plate.csv")) {
        std::vector<double>& channels = values[{std::log(row[0]), row[1]}];
        encode_point(&row[2], row[2], 0, channels);
        encode_point(&row[7], row[7], 1, channels);
    }
    return values;
}

numerics::SplineTable::Axis aspect_axis() {
    return {std::log(longest_tabulated_ratio), std::log(deepest_ratio), 11};
}
numerics::SplineTable::Axis depth_axis() { return {0, deepest_share_of_wall, 17}; }

/// The stress on the crack's mouth for one unit of the data's own load.
double mouth_stress(Orientation orientation, bool outer, double ri_over_t) {
    const double inner_over_outer = ri_over_t / (ri_over_t + 1);
    if (orientation == Orientation::circumferential) {
        return outer ? 1 : inner_over_outer;
    }
    const double squared = inner_over_outer * inner_over_outer;
    return 2 * (outer ? squared : 1) / (1 - squared);
}

numerics::SplineTable make_pipe_table(Orientation orientation, bool outer) {
    const std::string file =
        std::string(orientation == Orientation::axial ? "surface-axial" : "surface-circumferential") +
        (outer ? "-outer.csv" : "-inner.csv");
    constexpr double shallow = 0.02;
    const GridValues plate = plate_values();
    GridValues values;
    for (const auto& [point, channels] : plate) {
        values[{0, point[0], point[1]}] = channels;
    }
    for (const auto& row : data_rows(file)) {
        const double curvature = std::sqrt(1 / row[0]);
        const double aspect = std::log(row[1]);
        const double stress = mouth_stress(orientation, outer, row[0]);
        std::vector<double>& channels = values[{curvature, aspect, row[2]}];
        encode_point(&row[3], row[8] / stress, 0, channels);
        encode_point(&row[9], row[14] / stress, 1, channels);
        values[{curvature, aspect, shallow}] = plate.at({aspect, shallow});
    }
    return resampled(values, {{0, std::sqrt(0.2), 11}, aspect_axis(), depth_axis()}, decode_points);
}

template <Orientation orientation, bool outer>
const numerics::SplineTable& pipe_table() {
    static const numerics::SplineTable table = make_pipe_table(orientation, outer);
    return table;
}

/// `point` holds the table's coordinates that come before a/c and a/t.
SurfaceFactors look_up_factors(const numerics::SplineTable& table, std::vector<Expr> point,
                               const Expr& a_over_c, const Expr& depth, const ResidualStress& residual) {
    const Expr aspect = log(max(a_over_c, longest_tabulated_ratio));
    const auto fixed = [](const auto& values) {
        return std::all_of(values.begin(), values.end(), std::mem_fn(&Expr::is_constant));
    };
    const bool fixed_profile =
        fixed(residual.polynomial) && !residual.polynomial[1].is(0) && residual.tabulated.empty();
    if (!fixed_profile || !fixed(point) || aspect.is_constant() || depth.is_constant()) {
        point.insert(point.end(), {aspect, depth});
        return factors_in(table(point), depth, residual);
    }

    // Only for speed: a profile of fixed shape is summed over its powers at the nodes, not for each draw.
    point.insert(point.end(), {Expr::input(0), Expr::input(1)});
    const auto [deepest, surface] = factors_in(table(point), Expr::input(1), residual);
    const numerics::SplineTable summed =
        tabulate({deepest.uniform, surface.uniform, deepest.own_load, surface.own_load, deepest.polynomial,
                  surface.polynomial, deepest.bending, surface.bending},
                 {aspect_axis(), depth_axis()});
    const std::vector<Expr> c = summed({aspect, depth});
    return {{c[0], c[6], c[2], c[4]}, {c[1], c[7], c[3], c[5]}};
}

}  // namespace

SurfaceFactors plate_surface_table(const Expr& a_over_c, const Expr& a_over_t,
                                   const ResidualStress& residual) {
    static const numerics::SplineTable table =
        resampled(plate_values(), {aspect_axis(), depth_axis()}, decode_points);
    return look_up_factors(table, {}, a_over_c, a_over_t, residual);
}

SurfaceFactors pipe_surface_table(Orientation orientation, bool outer, const Expr& curvature,
                                  const Expr& a_over_c, const Expr& a_over_t,
                                  const ResidualStress& residual) {
    using enum Orientation;
    const numerics::SplineTable& table =
        orientation == axial
            ? (outer ? pipe_table<axial, true>() : pipe_table<axial, false>())
            : (outer ? pipe_table<circumferential, true>() : pipe_table<circumferential, false>());
    return look_up_factors(table, {curvature}, a_over_c, a_over_t, residual);
}

Expr share_of_long_crack(const Crack& crack) {
    if (crack.least_aspect_ratio >= longest_tabulated_ratio) {
        return 0;
    }
    return clamp(1 - crack.aspect_ratio / longest_tabulated_ratio, 0, 1);
}

}  // namespace flawcast::fracture
