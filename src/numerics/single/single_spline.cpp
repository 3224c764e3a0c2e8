#include "numerics/single/single_spline.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/contract.hpp"
#include "base/estimate.hpp"

namespace flawcast::numerics {
namespace {

double cells_of(const SplineTable::Axis& axis) { return static_cast<double>(axis.nodes - 1); }
double cell_width(const SplineTable::Axis& axis) { return (axis.last - axis.first) / cells_of(axis); }

/// Extends a list of places in a grid by `count` steps of `stride` from each.
void extend(std::vector<std::size_t>& places, std::size_t count, std::size_t stride, std::size_t first = 0) {
    std::vector<std::size_t> longer;
    for (const std::size_t place : places) {
        for (std::size_t i = first; i < first + count; ++i) {
            longer.push_back(place + i * stride);
        }
    }
    places = std::move(longer);
}

}  // namespace

SplineGrid cropped(const SplineGrid& grid, const std::vector<Enclosure>& point) {
    std::vector<SplineTable::Axis> axes;
    std::vector<std::size_t> places{0};
    for (std::size_t i = 0; i < grid.axes.size(); ++i) {
        const SplineTable::Axis& axis = grid.axes[i];
        const auto cell_at = [&](double x) {
            return std::clamp(std::floor((x - axis.first) / cell_width(axis)), 0.0, cells_of(axis) - 1);
        };
        const auto [first, last] = std::minmax({cell_at(point[i].low), cell_at(point[i].high)});
        axes.push_back({axis.first + first * cell_width(axis), axis.first + (last + 1) * cell_width(axis),
                        static_cast<std::size_t>(last - first) + 2});
        extend(places, axes.back().nodes + 2, grid.stride(i), static_cast<std::size_t>(first));
    }
    extend(places, 4 * grid.groups(), 1);
    SplineGrid part(axes, grid.channels);
    FLAWCAST_EXPECT(places.size() == part.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
        part[i] = grid[places[i]];
    }
    return part;
}

Enclosure enclose_channel(const SplineGrid& grid, std::size_t channel, const std::vector<Enclosure>& point) {
    const std::size_t step = 4 * grid.groups();
    Enclosure result{infinity, -infinity};
    for (std::size_t i = channel; i < grid.size(); i += step) {
        if (!std::isfinite(grid[i])) {
            return {-infinity, infinity};
        }
        result.low = std::min(result.low, grid[i]);
        result.high = std::max(result.high, grid[i]);
    }
    double sizes = result.magnitude();
    // For a channel of one sign, these bound the change of its logarithm that the coordinates' errors bring,
    // and the sizes within a cell as a multiple of its value.
    double log_change = 0;
    double local_sizes = 1;
    for (std::size_t along = 0; along < grid.axes.size(); ++along) {
        const SplineTable::Axis& axis = grid.axes[along];
        const std::size_t stride = grid.stride(along);
        double rise = 0;
        double growth = 0;
        for (std::size_t slab = 0; slab < grid.size(); slab += stride * (axis.nodes + 2)) {
            for (std::size_t i = slab + channel; i < slab + stride * (axis.nodes + 1); i += step) {
                const double change = std::abs(grid[i + stride] - grid[i]);
                rise = std::max(rise, change);
                growth = std::max(growth, change / std::min(std::abs(grid[i]), std::abs(grid[i + stride])));
            }
        }
        const double reach = std::max(std::abs(axis.first), std::abs(axis.last));
        const double shift = point[along].error_at(reach) + single_rounding * reach + single_underflow;
        const double width = std::abs(cell_width(axis));
        if (!Enclosure::of(reach + 1 / width).is_sound()) {
            return {-infinity, infinity};
        }
        const double cells_off = shift / width + 2 * single_rounding * cells_of(axis);
        result.absolute += rise * cells_off;
        log_change += growth * cells_off;
        local_sizes *= std::pow(1 + growth, 3) * (1 + 3 * growth);
        // The coefficients of t, t^2 and t^3 in a cell come to less than three rises.
        sizes += 3 * rise;
    }
    // The weights of two axes bring 17 roundings, the sum of 16 rows as many, and the last axis 6.
    constexpr double roundings = 40;
    result.absolute += roundings * (single_rounding / 2 * sizes + single_underflow);
    if (result.clearance() > 0) {
        const double rounding =
            roundings * (single_rounding / 2 * local_sizes + single_underflow / result.clearance());
        result.share = std::min(std::exp(log_change) * (1 + rounding) - 1, 1.0);
    }
    result.low -= single_rounding * sizes;
    result.high += single_rounding * sizes;
    // The product with 1 restates the error as a relative one, where that is tighter.
    return enclose_product(result, Enclosure::of(1));
}

SingleSpline::SingleSpline(const SplineGrid& grid)
    : order_(grid.axes.size()), shape_{grid.axes.size(), grid.channels} {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, std::greater(), [&](std::size_t axis) { return grid.axes[axis].nodes; });
    const std::size_t last = order_.size() - 1;
    const std::size_t along = grid.stride(order_[last]);

    // The cells of the last axis lie furthest apart, so that the rows of a draw are near each other.
    std::vector<std::size_t> places{0};
    extend(places, grid.axes[order_[last]].nodes - 1, along);
    std::size_t stride = 16 * grid.groups();
    for (std::size_t i = last; i-- > 0;) {
        shape_.stride[i] = static_cast<std::int32_t>(stride);
        stride *= grid.axes[order_[i]].nodes + 2;
    }
    shape_.stride[last] = static_cast<std::int32_t>(stride);
    for (std::size_t i = 0; i <= last; ++i) {
        const SplineTable::Axis& axis = grid.axes[order_[i]];
        shape_.first[i] = static_cast<float>(axis.first);
        shape_.cells[i] = static_cast<float>(cells_of(axis));
        shape_.cells_per_unit[i] = static_cast<float>(1 / cell_width(axis));
        if (i < last) {
            extend(places, axis.nodes + 2, grid.stride(order_[i]));
        }
    }
    extend(places, grid.groups(), 4);
    FLAWCAST_EXPECT(sizeof(Powers) * places.size() <= INT32_MAX);

    storage_.reserve(places.size());
    for (const std::size_t place : places) {
        Powers& powers = storage_.emplace_back();
        for (std::size_t channel = 0; channel < 4; ++channel) {
            const auto b = [&](std::size_t node) { return grid[place + node * along + channel]; };
            const auto power = [&](std::size_t k) -> float& {
                return last == 0 ? powers.c[channel][k] : powers.c[k][channel];
            };
            power(0) = static_cast<float>((b(0) + 4 * b(1) + b(2)) / 6);
            power(1) = static_cast<float>((b(2) - b(0)) / 2);
            power(2) = static_cast<float>((b(0) + b(2)) / 2 - b(1));
            power(3) = static_cast<float>((b(3) - b(0)) / 6 + (b(1) - b(2)) / 2);
        }
    }
}

SingleSplineLookup SingleSpline::lookup(const float* const* coordinates, float* const* channels) const {
    SingleSplineLookup bound = shape_;
    bound.coefficients = storage_.front().c[0];
    for (std::size_t i = 0; i < order_.size(); ++i) {
        bound.coordinate[i] = coordinates[order_[i]];
    }
    bound.channels = channels;
    return bound;
}

}  // namespace flawcast::numerics
