// In single precision: words to an input's values, and the loops that look across draws.
#pragma once

#include "numerics/kernels/reductions.hpp"
#include "numerics/kernels/single_lanes.hpp"
#include "numerics/single/kernels.hpp"

namespace flawcast::numerics::FLAWCAST_ISA {

inline bool single_cubic_of_bits(const SingleCubic* pieces, const std::uint64_t* bits, float* out) {
    alignas(64) std::uint32_t offsets[column_length];
#pragma GCC unroll 4
    for (std::size_t i = 0; i < column_length; i += single_lanes) {
        // As a signed number, the top of a word is the probability of the lower tail, or minus that of the
        // upper.
        const Singles tail = to_singles(load_tops(bits + i)) * 0x1p-32F;
        store(offsets + i, (bits_of(tail) >> (single_piece_shift - 4)) & (single_piece_mask << 4));
        store(out + i, tail);
    }
    static_assert(sizeof(SingleCubic) == 16);
    const char* const first = reinterpret_cast<const char*>(pieces);
    Singles total{};
#pragma GCC unroll 2
    for (std::size_t i = 0; i < column_length; i += single_lanes) {
        const Singles value = cubic_at(first, offsets + i, load<Singles>(out + i));
        store(out + i, value);
        total += value;
    }
    return lane_bits(is_nan(total)) != 0;
}

inline void narrow(const double* values, float* out) {
    for (std::size_t i = 0; i < column_length; i += single_lanes) {
        store(out + i, narrowed(load(values + i), load(values + i + lanes)));
    }
}

inline void mark_outside(const float* values, float low, float high, std::uint64_t* marks) {
    for (std::size_t start = 0; start < column_length; start += 64) {
        std::uint64_t inside = 0;
#pragma GCC unroll 16
        for (std::size_t i = 0; i < 64; i += single_lanes) {
            const auto value = load<Singles>(values + start + i);
            inside |= std::uint64_t{lane_bits((value >= low) & (value <= high))} << i;
        }
        marks[start / 64] |= ~inside;
    }
}

inline Moments single_moments(const float* values, float centre, std::size_t count) {
    static_assert(summed_singles == 2 * logical_lanes);
    Singles sums[vectors_per_step] = {};
    Singles squares[vectors_per_step] = {};
    Singles lowest = values[0] - Singles{};
    Singles highest = lowest;
    for (std::size_t i = 0; i < count; i += summed_singles) {
#pragma GCC unroll 4
        for (std::size_t part = 0; part < vectors_per_step; ++part) {
            Singles value;
            __builtin_memcpy(&value, values + i + part * single_lanes, sizeof(value));
            const Singles offset = value - centre;
            sums[part] += offset;
            squares[part] = fused(offset, offset, squares[part]);
            lowest = lesser(value, lowest);
            highest = greater(value, highest);
        }
    }
    Vector wide_sums[vectors_per_step] = {};
    Vector wide_squares[vectors_per_step] = {};
    // Lane i of these takes lanes i and i + 8, in that order.
#pragma GCC unroll 4
    for (std::size_t part = 0; part < vectors_per_step; ++part) {
        wide_sums[2 * part % vectors_per_step] += widened<0>(sums[part]);
        wide_sums[(2 * part + 1) % vectors_per_step] += widened<1>(sums[part]);
        wide_squares[2 * part % vectors_per_step] += widened<0>(squares[part]);
        wide_squares[(2 * part + 1) % vectors_per_step] += widened<1>(squares[part]);
    }
    return with_extremes({static_cast<double>(count), sum_of_lanes(wide_sums), sum_of_lanes(wide_squares)},
                         lesser(widened<0>(lowest), widened<1>(lowest)),
                         greater(widened<0>(highest), widened<1>(highest)));
}

}  // namespace flawcast::numerics::FLAWCAST_ISA
