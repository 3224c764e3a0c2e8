// Uniform cubic B-splines. Cells and weights are found across draws; the sums then run across channels, whose
// coefficients lie side by side, because plain loads are much faster than gathers.
#pragma once

#include "numerics/kernels.hpp"
#include "numerics/kernels/single_lanes.hpp"

namespace flawcast::numerics::FLAWCAST_ISA {

struct alignas(64) SplineCells {
    double weights[3][4][column_length];
    std::uint64_t offsets[column_length];
};

/// The four B-splines that are not 0 a share t of the way through a cell.
template <class V>
FLAWCAST_INLINE void find_weights(V t, V* weights) {
    const V s = 1 - t;
    weights[0] = s * s * s * spread<V>(1.0 / 6);
    weights[1] = fused(t * t, fused(t, spread<V>(0.5), spread<V>(-1)), spread<V>(2.0 / 3));
    weights[2] = fused(s * s, fused(s, spread<V>(0.5), spread<V>(-1)), spread<V>(2.0 / 3));
    weights[3] = t * t * t * spread<V>(1.0 / 6);
}

inline void find_cells(const SplineLookup& lookup, SplineCells& cells, std::size_t count) {
    for (std::size_t i = 0; i < count; i += lanes) {
        Vector offset = splat(rounder);
        for (std::size_t axis = 0; axis < lookup.dimensions; ++axis) {
            const Vector last = splat(lookup.cells[axis]);
            const Vector unheld =
                (load(lookup.coordinate[axis] + i) - lookup.first[axis]) * lookup.cells_per_unit[axis];
            // A NaN stays in the position, and so in the weights, but still gets a cell inside the table.
            const Vector position = greater(splat(0), lesser(last, unheld));
            const Vector cell = lesser((position - 0.5 + rounder) - rounder, last - 1);
            offset = fused(cell, splat(static_cast<double>(lookup.stride[axis])), offset);
            Vector weights[4];
            find_weights(position - cell, weights);
#pragma GCC unroll 4
            for (std::size_t node = 0; node < 4; ++node) {
                store(cells.weights[axis][node] + i, weights[node]);
            }
        }
        store(cells.offsets + i, words_of(offset) - word_of(rounder));
    }
}

/// The weighted sum over this axis and those after it, for several groups of channels of one draw.
template <std::size_t Axis, std::size_t Dimensions, std::size_t Groups>
FLAWCAST_INLINE void sum_axis(const double* corner, const std::size_t* stride, const SplineCells& cells,
                              std::size_t draw, Quad* sums) {
#pragma GCC unroll 4
    for (std::size_t node = 0; node < 4; ++node) {
        Quad terms[Groups];
        const double* const at = corner + node * stride[Axis];
        if constexpr (Axis + 1 < Dimensions) {
            sum_axis<Axis + 1, Dimensions, Groups>(at, stride, cells, draw, terms);
        }
        const Quad weight = splat_quad(cells.weights[Axis][node][draw]);
#pragma GCC unroll 3
        for (std::size_t group = 0; group < Groups; ++group) {
            const Quad term = Axis + 1 < Dimensions ? terms[group] : load<Quad>(at + 4 * group);
            sums[group] = node == 0 ? term * weight : fused(term, weight, sums[group]);
        }
    }
}

template <std::size_t Dimensions, std::size_t Groups>
void sum_groups(const SplineLookup& lookup, const SplineCells& cells, std::size_t first_group,
                std::size_t count) {
    const std::size_t stride[3] = {lookup.stride[0], lookup.stride[1], lookup.stride[2]};
    const double* const coefficients = lookup.coefficients + 4 * first_group;
    for (std::size_t i = 0; i < count; i += 4) {
        Quad rows[4][Groups];
#pragma GCC unroll 1
        for (std::size_t draw = 0; draw < 4; ++draw) {
            Quad sums[Groups];
            sum_axis<0, Dimensions, Groups>(coefficients + cells.offsets[i + draw], stride, cells, i + draw,
                                            sums);
#pragma GCC unroll 3
            for (std::size_t group = 0; group < Groups; ++group) {
                rows[draw][group] = sums[group];
            }
        }
        for (std::size_t group = 0; group < Groups; ++group) {
            Quad by_channel[4] = {rows[0][group], rows[1][group], rows[2][group], rows[3][group]};
            transpose(by_channel[0], by_channel[1], by_channel[2], by_channel[3]);
#pragma GCC unroll 4
            for (std::size_t channel = 0; channel < 4; ++channel) {
                store(lookup.channels[4 * (first_group + group) + channel] + i, by_channel[channel]);
            }
        }
    }
}

template <std::size_t Dimensions>
void sum_channels(const SplineLookup& lookup, const SplineCells& cells, std::size_t count) {
    std::size_t group = 0;
    for (; group + 3 <= lookup.groups; group += 3) {
        sum_groups<Dimensions, 3>(lookup, cells, group, count);
    }
    if (lookup.groups - group == 2) {
        sum_groups<Dimensions, 2>(lookup, cells, group, count);
    } else if (lookup.groups - group == 1) {
        sum_groups<Dimensions, 1>(lookup, cells, group, count);
    }
}

inline void spline(const SplineLookup& lookup, std::size_t count) {
    SplineCells cells;
    count = (count + 3) / 4 * 4;
    find_cells(lookup, cells, count);
    if (lookup.dimensions == 1) {
        sum_channels<1>(lookup, cells, count);
    } else if (lookup.dimensions == 2) {
        sum_channels<2>(lookup, cells, count);
    } else {
        sum_channels<3>(lookup, cells, count);
    }
}

}  // namespace flawcast::numerics::FLAWCAST_ISA
