#include "fracture/surface_tables.hpp"

#include <cmath>

#include "fracture/geometry.hpp"
#include "fracture/resampling.hpp"
#include "fracture/table_data.hpp"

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

SurfaceInfluence influence_in(const std::vector<Expr>& c) {
    return {{{c[0], c[4], c[6], c[8], c[10]}, c[2]}, {{c[1], c[5], c[7], c[9], c[11]}, c[3]}};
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

Expr aspect_coordinate(const Expr& a_over_c) { return log(max(a_over_c, longest_tabulated_ratio)); }

}  // namespace

void PointInfluence::move_toward(const Quartic& limit, const Expr& share) {
    own_load += share * (limit[0] - g[0]);
    for (std::size_t n = 0; n < g.size(); ++n) {
        g[n] += share * (limit[n] - g[n]);
    }
}

SurfaceInfluence plate_surface_table(const Expr& a_over_c, const Expr& a_over_t) {
    static const numerics::SplineTable table =
        resampled(plate_values(), {aspect_axis(), depth_axis()}, decode_points);
    return influence_in(table({aspect_coordinate(a_over_c), a_over_t}));
}

SurfaceInfluence pipe_surface_table(Orientation orientation, bool outer, const Expr& curvature,
                                    const Expr& a_over_c, const Expr& a_over_t) {
    using enum Orientation;
    const numerics::SplineTable& table =
        orientation == axial
            ? (outer ? pipe_table<axial, true>() : pipe_table<axial, false>())
            : (outer ? pipe_table<circumferential, true>() : pipe_table<circumferential, false>());
    return influence_in(table({curvature, aspect_coordinate(a_over_c), a_over_t}));
}

Expr share_of_long_crack(const Expr& a_over_c) { return clamp(1 - a_over_c / longest_tabulated_ratio, 0, 1); }

}  // namespace flawcast::fracture
