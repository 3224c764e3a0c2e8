// Cubic splines in single precision. One aligned vector holds two powers of the last axis for four channels,
// so a draw's sums need half the loads of those in double precision.
#pragma once

#include "numerics/kernels/single_lanes.hpp"
#include "numerics/kernels/spline.hpp"
#include "numerics/single/kernels.hpp"

namespace flawcast::numerics::FLAWCAST_ISA {

/// So few draws at a time leave most of the L1 cache to the table.
inline constexpr std::size_t spline_stretch = 32;

/// Gives the position within the cell, and adds the cell's place to the offset.
FLAWCAST_INLINE Singles locate(const SingleSplineLookup& lookup, std::size_t axis, std::size_t draw,
                               Integers& offset) {
    const Singles last = lookup.cells[axis] - Singles{};
    const Singles unheld =
        (load<Singles>(lookup.coordinate[axis] + draw) - lookup.first[axis]) * lookup.cells_per_unit[axis];
    // A NaN goes to the first cell.
    const Singles position = lesser(greater(unheld, Singles{}), last);
    const Integers cell = __builtin_convertvector(lesser(position, last - 1), Integers);
    offset += cell * lookup.stride[axis];
    return position - to_singles(cell);
}

/// With one axis, each channel is a piecewise cubic of its own.
inline void sum_single_line(const SingleSplineLookup& shared) {
    // The stores cannot reach a copy, so its fields stay in registers.
    const SingleSplineLookup lookup = shared;
    alignas(64) std::uint32_t offsets[column_length];
    alignas(64) float within[column_length];
    for (std::size_t i = 0; i < column_length; i += single_lanes) {
        Integers offset{};
        store(within + i, locate(lookup, 0, i, offset));
        store(offsets + i, offset * std::int32_t{sizeof(float)});
    }
    for (std::size_t channel = 0; channel < lookup.channel_count; ++channel) {
        const char* const first = reinterpret_cast<const char*>(lookup.coefficients + 4 * channel);
        float* const out = lookup.channels[channel];
        for (std::size_t i = 0; i < column_length; i += single_lanes) {
            store(out + i, cubic_at(first, offsets + i, load<Singles>(within + i)));
        }
    }
}

/// `Outer` axes come before the last one.
template <std::size_t Outer>
struct alignas(64) SingleCells {
    static constexpr std::size_t rows = std::size_t{1} << (2 * Outer);

    float weights[rows][spline_stretch];
    float t[spline_stretch];
    float t_squared[spline_stretch];
    std::uint32_t offsets[spline_stretch];
};

template <std::size_t Outer>
FLAWCAST_INLINE void find_single_cells(const SingleSplineLookup& lookup, std::size_t start,
                                       SingleCells<Outer>& cells) {
    for (std::size_t i = 0; i < spline_stretch; i += single_lanes) {
        Integers offset{};
        Singles t[Outer + 1];
#pragma GCC unroll 3
        for (std::size_t axis = 0; axis <= Outer; ++axis) {
            t[axis] = locate(lookup, axis, start + i, offset);
        }
        store(cells.offsets + i, offset);
        store(cells.t + i, t[Outer]);
        store(cells.t_squared + i, t[Outer] * t[Outer]);
        Singles weights[2][4];
        find_weights(t[0], weights[0]);
        find_weights(t[Outer - 1], weights[1]);
#pragma GCC unroll 16
        for (std::size_t row = 0; row < cells.rows; ++row) {
            store(cells.weights[row] + i,
                  Outer == 1 ? weights[0][row % 4] : weights[0][row / 4] * weights[1][row % 4]);
        }
    }
}

/// Leaves for each group the terms in even powers of t, and beside them those in odd powers, over t.
template <std::size_t Outer, std::size_t Groups>
FLAWCAST_INLINE void sum_rows(const float* corner, const std::size_t* stride, const SingleCells<Outer>& cells,
                              std::size_t draw, Eight* halves) {
    Eight sums[2 * Groups];
#pragma GCC unroll 16
    for (std::size_t row = 0; row < cells.rows; ++row) {
        const float* at = corner + row / 4 * stride[0] + row % 4 * stride[1];
        // This keeps the compiler from storing an offset for every load, which doubles the loads.
        __asm__("" : "+r"(at));
#pragma GCC unroll 6
        for (std::size_t part = 0; part < 2 * Groups; ++part) {
            const auto term = load<Eight>(at + 8 * part);
            const Eight weight = cells.weights[row][draw] - Eight{};
            sums[part] = row == 0 ? term * weight : fused(term, weight, sums[part]);
        }
    }
#pragma GCC unroll 3
    for (std::size_t group = 0; group < Groups; ++group) {
        halves[group] = fused(sums[2 * group + 1], cells.t_squared[draw] - Eight{}, sums[2 * group]);
    }
}

template <std::size_t Outer, std::size_t Groups>
void sum_single_groups(const SingleSplineLookup& lookup, const SingleCells<Outer>& cells, std::size_t start,
                       std::size_t first_group) {
    const std::size_t stride[2] = {static_cast<std::size_t>(lookup.stride[0]),
                                   static_cast<std::size_t>(lookup.stride[Outer == 2 ? 1 : 0])};
    const float* const coefficients = lookup.coefficients + 16 * first_group;
    Eight halves[spline_stretch][Groups];
    for (std::size_t draw = 0; draw < spline_stretch; ++draw) {
        sum_rows<Outer, Groups>(coefficients + cells.offsets[draw], stride, cells, draw, halves[draw]);
    }
    for (std::size_t group = 0; group < Groups; ++group) {
        float* const* const channels = lookup.channels + 4 * (first_group + group);
        float* const out[4] = {channels[0] + start, channels[1] + start, channels[2] + start,
                               channels[3] + start};
        for (std::size_t i = 0; i < spline_stretch; i += 4) {
            Eight by_channel[4] = {halves[i][group], halves[i + 1][group], halves[i + 2][group],
                                   halves[i + 3][group]};
            transpose_fours(by_channel);
            const auto t = load<Four>(cells.t + i);
#pragma GCC unroll 4
            for (std::size_t channel = 0; channel < 4; ++channel) {
                store(out[channel] + i, fused(half<1>(by_channel[channel]), t, half<0>(by_channel[channel])));
            }
        }
    }
}

template <std::size_t Outer>
void sum_single_channels(const SingleSplineLookup& lookup) {
    SingleCells<Outer> cells;
    for (std::size_t start = 0; start < column_length; start += spline_stretch) {
        find_single_cells(lookup, start, cells);
        const std::size_t groups = (lookup.channel_count + 3) / 4;
        std::size_t group = 0;
        for (; group + 3 <= groups; group += 3) {
            sum_single_groups<Outer, 3>(lookup, cells, start, group);
        }
        if (groups - group == 2) {
            sum_single_groups<Outer, 2>(lookup, cells, start, group);
        } else if (groups - group == 1) {
            sum_single_groups<Outer, 1>(lookup, cells, start, group);
        }
    }
}

inline void single_spline(const SingleSplineLookup& lookup) {
    if (lookup.dimensions == 1) {
        sum_single_line(lookup);
    } else if (lookup.dimensions == 2) {
        sum_single_channels<1>(lookup);
    } else {
        sum_single_channels<2>(lookup);
    }
}

}  // namespace flawcast::numerics::FLAWCAST_ISA
