// The coefficients behind a SplineTable. Private to this layer.
#pragma once

#include <memory>
#include <vector>

#include "numerics/aligned_allocator.hpp"
#include "numerics/kernels.hpp"
#include "numerics/spline_table.hpp"

namespace flawcast::numerics {

struct SplineGrid {
    SplineGrid(std::vector<SplineTable::Axis> grid_axes, std::size_t channel_count);

    std::size_t groups() const { return (channels + 3) / 4; }
    /// The distance in doubles between neighbours on an axis, which has two more coefficients than nodes.
    std::size_t stride(std::size_t axis) const;
    std::size_t size() const { return 4 * storage.size(); }
    double& operator[](std::size_t i) { return storage[i / 4].c[i % 4]; }
    double operator[](std::size_t i) const { return storage[i / 4].c[i % 4]; }

    SplineGrid with_channels(const std::vector<std::size_t>& kept) const;
    bool is_same_as(const SplineGrid& other) const;

    std::vector<SplineTable::Axis> axes;
    std::size_t channels;
    /// The last axis varies fastest but for the channels. Kept in fours for their alignment.
    std::vector<Cubic, AlignedAllocator<Cubic>> storage;
};

std::vector<Expr> look_up(const std::shared_ptr<const SplineGrid>& grid, const std::vector<Expr>& point);

}  // namespace flawcast::numerics
