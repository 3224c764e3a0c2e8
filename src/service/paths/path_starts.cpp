#include "service/paths/path_starts.hpp"

#include <cmath>

namespace flawcast::service {
namespace {

// The spacing of the nodes, in ln a and ln(a/c). A finer one costs start-up time, and covers more cells.
constexpr double straight_spacing = 0.03;
constexpr double elliptical_spacing = 0.16;
constexpr double ratio_spacing = 0.2;

numerics::SplineTable::Axis axis_over(double first, double last, double spacing) {
    return {first, last, std::max<std::size_t>(5, static_cast<std::size_t>((last - first) / spacing) + 2)};
}

double coordinate_of(const numerics::SplineTable::Axis& axis, double node) {
    return std::lerp(axis.first, axis.last, node / static_cast<double>(axis.nodes - 1));
}

std::size_t node_of(const numerics::SplineTable::Axis& axis, double coordinate) {
    const double share = (coordinate - axis.first) / (axis.last - axis.first);
    return static_cast<std::size_t>(std::lround(share * static_cast<double>(axis.nodes - 1)));
}

}  // namespace

PathStarts::PathStarts(const SeparableGrowth& growth)
    : axes_{axis_over(std::log(growth.sizes.lowest), std::log(growth.sizes.highest),
                      growth.elliptical ? elliptical_spacing : straight_spacing)},
      least_log_ratio_(std::log(growth.aspect_ratios.lowest)) {
    if (growth.aspect_ratios.highest > growth.aspect_ratios.lowest) {
        axes_.push_back(axis_over(least_log_ratio_, std::log(growth.aspect_ratios.highest), ratio_spacing));
    }
}

std::size_t PathStarts::index_of(std::span<const double> point) const {
    return node_of(axes_[0], point[0]) * columns(0) + (has_ratios() ? node_of(axes_[1], point[1]) : 0);
}

std::array<std::size_t, 4> PathStarts::corners_of(std::size_t cell) const {
    const std::size_t first = cell / columns(1) * columns(0) + cell % columns(1);
    const std::size_t beside = has_ratios() ? 1 : 0;
    return {first, first + beside, first + columns(0), first + columns(0) + beside};
}

std::vector<Expr> PathStarts::point_of(const Expr& log_size, const Expr& log_ratio) const {
    return has_ratios() ? std::vector{log_size, log_ratio} : std::vector{log_size};
}

Expr PathStarts::contains(const Expr& log_size, const Expr& log_ratio) const {
    constexpr double rounding = 1e-12;
    const auto within = [](const Expr& x, double first, double last) {
        return abs(x - (first + last) / 2) <= (last - first) / 2 + rounding;
    };
    return both(within(log_size, axes_[0].first, axes_[0].last),
                within(log_ratio, least_log_ratio_, has_ratios() ? axes_[1].last : least_log_ratio_));
}

std::vector<ReferencePath> PathStarts::list(std::size_t fewer) const {
    const auto at = [&](std::size_t axis, std::size_t node) {
        return coordinate_of(axes_[axis], static_cast<double>(node) + 0.5 * static_cast<double>(fewer));
    };
    std::vector<ReferencePath> paths;
    for (std::size_t row = 0; row + fewer < axes_[0].nodes; ++row) {
        for (std::size_t column = 0; column < columns(fewer); ++column) {
            paths.push_back({{at(0, row), has_ratios() ? at(1, column) : least_log_ratio_}});
        }
    }
    return paths;
}

}  // namespace flawcast::service
