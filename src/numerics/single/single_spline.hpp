// Spline tables in single precision. Private to this layer.
#pragma once

#include <vector>

#include "numerics/single/enclosure.hpp"
#include "numerics/single/kernels.hpp"
#include "numerics/spline_grid.hpp"

namespace flawcast::numerics {

/// The same spline, over only the cells that these coordinates can reach.
SplineGrid cropped(const SplineGrid& grid, const std::vector<Enclosure>& point);

/// A B-spline lies between its coefficients, and its slope between their differences (de Boor 1978).
Enclosure enclose_channel(const SplineGrid& grid, std::size_t channel, const std::vector<Enclosure>& point);

/// A grid laid out for the kernel. Each cell of one axis has coefficients of its own, so that is the axis
/// with the fewest cells.
class SingleSpline {
public:
    explicit SingleSpline(const SplineGrid& grid);

    /// The coordinates are in the order of the grid's axes.
    SingleSplineLookup lookup(const float* const* coordinates, float* const* channels) const;

private:
    struct alignas(64) Powers {
        float c[4][4];
    };

    /// The grid's axes in the kernel's order.
    std::vector<std::size_t> order_;
    SingleSplineLookup shape_;
    std::vector<Powers, AlignedAllocator<Powers>> storage_;
};

}  // namespace flawcast::numerics
