// Loops that look across draws. Sums run in eight lanes and end in a fixed order, whatever the vector width.
#pragma once

#include "numerics/kernels.hpp"
#include "numerics/kernels/lanes.hpp"

namespace flawcast::numerics::FLAWCAST_ISA {

/// Calls body(index, part, in_use) for each vector; `in_use` is false in the lanes past the count.
template <class Body>
FLAWCAST_INLINE void for_each_vector(std::size_t count, Body body) {
    alignas(64) static constexpr double lane_numbers[logical_lanes] = {0, 1, 2, 3, 4, 5, 6, 7};
    std::size_t i = 0;
    for (; i + logical_lanes <= count; i += logical_lanes) {
#pragma GCC unroll 4
        for (std::size_t part = 0; part < vectors_per_step; ++part) {
            body(i + part * lanes, part, ~Mask{});
        }
    }
    if (i < count) {
#pragma GCC unroll 4
        for (std::size_t part = 0; part < vectors_per_step; ++part) {
            body(i + part * lanes, part, load(lane_numbers + part * lanes) < static_cast<double>(count - i));
        }
    }
}

FLAWCAST_INLINE double sum_of_lanes(const Vector* parts) {
    double sum = 0;
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < logical_lanes; ++lane) {
        sum += parts[lane / lanes][lane % lanes];
    }
    return sum;
}

inline std::size_t find_nonzero(const double* values, std::uint32_t* found, std::size_t count) {
    std::size_t total = 0;
    for (std::size_t start = 0; start < count; start += 64) {
        std::uint64_t bits = 0;
#pragma GCC unroll 32
        for (std::size_t i = 0; i < 64; i += lanes) {
            bits |= std::uint64_t{lane_bits(load(values + start + i) != 0)} << i;
        }
        if (count - start < 64) {
            bits &= (std::uint64_t{1} << (count - start)) - 1;
        }
        for (; bits != 0; bits &= bits - 1) {
            found[total++] =
                static_cast<std::uint32_t>(start) + static_cast<std::uint32_t>(__builtin_ctzll(bits));
        }
    }
    return total;
}

inline double dot(const double* a, const double* b, std::size_t count) {
    Vector sums[vectors_per_step] = {};
    for_each_vector(count, [&](std::size_t i, std::size_t part, Mask in_use) {
        sums[part] += where(in_use, load(a + i) * load(b + i));
    });
    return sum_of_lanes(sums);
}

FLAWCAST_INLINE Moments with_extremes(Moments moments, Vector lowest, Vector highest) {
    moments.min = lowest[0];
    moments.max = highest[0];
#pragma GCC unroll 8
    for (std::size_t lane = 1; lane < lanes; ++lane) {
        moments.min = lowest[lane] < moments.min ? lowest[lane] : moments.min;
        moments.max = highest[lane] > moments.max ? highest[lane] : moments.max;
    }
    // Adding 0 turns -0 into 0, whose sign would depend on the order of the lanes.
    moments.min += 0.0;
    moments.max += 0.0;
    return moments;
}

FLAWCAST_INLINE Mask bin_of(Vector value) {
    constexpr std::uint64_t least = word_of(1) - (std::uint64_t{bin_octaves} << 52U);
    constexpr std::uint64_t most = word_of(1) + (std::uint64_t{bin_octaves} << 52U) - 1;
    const Vector held = lesser(greater(magnitude(value), splat(__builtin_bit_cast(double, least))),
                               splat(__builtin_bit_cast(double, most)));
    return __builtin_bit_cast(Mask, (words_of(held) - least) >> (52U - bin_bits)) ^ (value < 0);
}

inline Moments bin(const double* values, double centre, std::int64_t* bins, std::size_t count) {
    Vector sums[vectors_per_step] = {};
    Vector squares[vectors_per_step] = {};
    Mask counted{};
    Vector lowest = splat(__builtin_inf());
    Vector highest = -lowest;
    for_each_vector(count, [&](std::size_t i, std::size_t part, Mask in_use) {
        const Vector value = from_words(load<Words>(values + i) | ~words_of(in_use));
        const Mask sound = value == value;  // NOLINT(misc-redundant-expression)
        const Vector offset = where(sound, value - centre);
        sums[part] += offset;
        squares[part] = fused(offset, offset, squares[part]);
        counted -= sound;
        lowest = lesser(value, lowest);
        highest = greater(value, highest);
        store(bins + i, sound ? bin_of(value) : no_bin - Mask{});
    });
    Moments moments{0, sum_of_lanes(sums), sum_of_lanes(squares)};
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < lanes; ++lane) {
        moments.count += static_cast<double>(counted[lane]);
    }
    return with_extremes(moments, lowest, highest);
}

}  // namespace flawcast::numerics::FLAWCAST_ISA
