#include "fracture/solutions/surface_grids.hpp"

#include <array>
#include <cmath>
#include <mutex>
#include <optional>
#include <string>
#include <utility>

#include "fracture/solutions/resampling.hpp"
#include "fracture/solutions/table_data.hpp"

namespace flawcast::fracture {
namespace {

using GridAxis = numerics::SplineTable::Axis;

constexpr std::size_t surface_channels = 12;

/// The ends of the files' names, by SurfaceCrack.
constexpr std::array<std::string_view, 5> surface_files{"plate.csv", "axial-inner.csv", "axial-outer.csv",
                                                        "circumferential-inner.csv",
                                                        "circumferential-outer.csv"};

/// A crack this shallow does not feel a pipe's curvature, so the plate's row serves for all.
constexpr double shallow_depth = 0.02;
/// Ri/t = 5.
const double greatest_curvature = std::sqrt(0.2);

/// g0, the own load for a unit stress on the crack's mouth, and g1 to g4.
using PointValues = std::array<double, surface_channels / 2>;

struct SurfaceRow {
    double curvature;
    double a_over_c;
    double depth;
    std::vector<PointValues> points;
};

/// The stress on the crack's mouth for one unit of the data's own load.
double mouth_stress(SurfaceCrack kind, double ri_over_t) {
    const double inner_over_outer = ri_over_t / (ri_over_t + 1);
    const double squared = inner_over_outer * inner_over_outer;
    switch (kind) {
        case SurfaceCrack::axial_inner:
            return 2 / (1 - squared);
        case SurfaceCrack::axial_outer:
            return 2 * squared / (1 - squared);
        case SurfaceCrack::circumferential_inner:
            return inner_over_outer;
        default:
            return 1;
    }
}

/// A pipe's rows include the plate's: as the pipe with no curvature, and as each pipe's shallow cracks.
std::vector<SurfaceRow> surface_rows(const std::string& family, SurfaceCrack kind) {
    const auto file_of = [&](SurfaceCrack each) {
        return data_rows(family + std::string(surface_files.at(static_cast<std::size_t>(each))));
    };
    std::vector<SurfaceRow> rows;
    for (const auto& cells : file_of(SurfaceCrack::plate)) {
        rows.push_back({0, cells[0], cells[1]});
        for (const double* g = &cells[2]; g < cells.data() + cells.size(); g += 5) {
            rows.back().points.push_back({g[0], g[0], g[1], g[2], g[3], g[4]});
        }
    }
    if (kind == SurfaceCrack::plate) {
        return rows;
    }
    const std::vector<SurfaceRow> plate = rows;
    for (const auto& cells : file_of(kind)) {
        const double curvature = std::sqrt(1 / cells[0]);
        if (curvature != rows.back().curvature) {
            for (const SurfaceRow& row : plate) {
                if (row.depth == shallow_depth) {
                    rows.push_back({curvature, row.a_over_c, row.depth, row.points});
                }
            }
        }
        rows.push_back({curvature, cells[1], cells[2]});
        for (const double* g = &cells[3]; g < cells.data() + cells.size(); g += 6) {
            rows.back().points.push_back({g[0], g[5] / mouth_stress(kind, cells[0]), g[1], g[2], g[3], g[4]});
        }
    }
    return rows;
}

/// A plate's table has no axis of curvature.
template <class T>
std::vector<T> coordinates_for(SurfaceCrack kind, T curvature, T aspect, T depth) {
    return kind == SurfaceCrack::plate ? std::vector{aspect, depth} : std::vector{curvature, aspect, depth};
}

/// Splines of ln g0, and of the others over g0.
SurfaceGrid make_ordinary_grid(SurfaceCrack kind) {
    GridValues values;
    for (const SurfaceRow& row : surface_rows("surface-", kind)) {
        std::vector<double>& channels =
            values[coordinates_for(kind, row.curvature, std::log(row.a_over_c), row.depth)];
        channels.resize(surface_channels);
        for (std::size_t i = 0; i < surface_channels; ++i) {
            const PointValues& g = row.points.at(i % 2);
            channels[i] = i < 2 ? std::log(g[0]) : g[i / 2] / g[0];
        }
    }
    const auto decode = [](std::span<const double>, std::span<double> channels) {
        for (std::size_t i = 0; i < surface_channels; ++i) {
            channels[i] = i < 2 ? std::exp(channels[i]) : channels[i] * channels[i % 2];
        }
    };
    const GridAxis aspect{std::log(long_crack_ratio), std::log(deepest_ratio), 11};
    const GridAxis depth{0, deepest_share_of_wall, 17};
    return {resampled(values, coordinates_for<GridAxis>(kind, {0, greatest_curvature, 11}, aspect, depth),
                      decode),
            aspect, depth};
}

/// A multiple of a/c + 1/32 that meets a/c at 1/16. Of the offsets tried, that one put splines nearest to
/// finite elements between the rows.
numerics::Expr offset_ratio(const numerics::Expr& a_over_c) {
    return a_over_c * (2.0 / 3) + long_crack_ratio / 3;
}

/// Splines of 1/g0, which is nearly straight in a/c as a deep crack nears the strip, and of the others over
/// g0.
///
/// A short pipe has no room for the longest cracks, so the rows are no full grid. Each pair of curvature and
/// depth therefore gets a spline of its own along the aspect. That runs on through the ordinary cracks up to
/// a/c = 1/4, so that the two tables meet with nearly one slope.
SurfaceGrid make_long_crack_grid(SurfaceCrack kind) {
    const auto long_aspect = [](double a_over_c) { return std::log(offset_ratio(a_over_c).value()); };
    std::map<std::array<double, 2>, GridValues> columns;
    for (const char* family : {"long-", "surface-"}) {
        for (const SurfaceRow& row : surface_rows(family, kind)) {
            if (const PointValues& g = row.points.front(); row.a_over_c <= 0.25) {
                columns[{row.curvature, row.depth}][{long_aspect(row.a_over_c)}] = {
                    1 / g[0], g[1] / g[0], g[2] / g[0], g[3] / g[0], g[4] / g[0], g[5] / g[0]};
            }
        }
    }

    // Until they are decoded, the surface's channels hold the deepest point's values at a/c = 1/16.
    const GridAxis aspect{long_aspect(0), std::log(long_crack_ratio), 7};
    GridValues values;
    for (const auto& [place, column] : columns) {
        constexpr std::size_t per_node = surface_channels / 2;
        const std::vector<double> along = at_nodes(column, {aspect});
        for (std::size_t node = 0; node < aspect.nodes; ++node) {
            const double share = static_cast<double>(node) / static_cast<double>(aspect.nodes - 1);
            std::vector<double>& channels = values[coordinates_for(
                kind, place[0], std::lerp(aspect.first, aspect.last, share), place[1])];
            for (std::size_t i = 0; i < per_node; ++i) {
                channels.insert(channels.end(),
                                {along[node * per_node + i], along[along.size() - per_node + i]});
            }
        }
    }
    const auto decode = [](std::span<const double>, std::span<double> channels) {
        const double g0 = 1 / std::exchange(channels[0], 1);
        const double ordinary_g0 = 1 / std::exchange(channels[1], 1);
        for (std::size_t i = 0; i < surface_channels; i += 2) {
            channels[i] = channels[i] * g0 - std::exchange(channels[i + 1], 0) * ordinary_g0;
        }
    };
    // A deep, long crack's K rises steeply toward the plate and toward the far face.
    const GridAxis depth{0, deepest_share_of_wall, 25};
    return {resampled(values, coordinates_for<GridAxis>(kind, {0, greatest_curvature, 21}, aspect, depth),
                      decode),
            aspect, depth};
}

template <SurfaceGrid (*make)(SurfaceCrack)>
const SurfaceGrid& built_once(SurfaceCrack kind) {
    static std::array<std::once_flag, surface_files.size()> once;
    static std::array<std::optional<SurfaceGrid>, surface_files.size()> grids;
    const auto index = static_cast<std::size_t>(kind);
    std::call_once(once.at(index), [&] { grids[index] = make(kind); });
    return *grids[index];
}

}  // namespace

numerics::Expr aspect_of(const numerics::Expr& a_over_c, bool may_be_long) {
    return log(max(a_over_c, may_be_long ? offset_ratio(max(a_over_c, 0)) : long_crack_ratio));
}

const SurfaceGrid& ordinary_grid(SurfaceCrack kind) { return built_once<make_ordinary_grid>(kind); }

const SurfaceGrid& long_crack_grid(SurfaceCrack kind) { return built_once<make_long_crack_grid>(kind); }

}  // namespace flawcast::fracture
