// Random bits, and the piecewise cubics that turn them into an input's values.
#pragma once

#include "numerics/kernels.hpp"
#include "numerics/kernels/lanes.hpp"

namespace flawcast::numerics::FLAWCAST_ISA {

FLAWCAST_INLINE Words rotate_left(Words x, unsigned bits) { return (x << bits) | (x >> (64 - bits)); }

/// xoshiro256++ (Blackman and Vigna 2021).
inline void random_bits(std::uint64_t* state, std::uint64_t* out, std::size_t count) {
    Words s[vectors_per_step][4];
#pragma GCC unroll 16
    for (std::size_t i = 0; i < 4 * vectors_per_step; ++i) {
        s[i % vectors_per_step][i / vectors_per_step] = load<Words>(state + i * lanes);
    }
    for (std::size_t i = 0; i < count; i += logical_lanes) {
#pragma GCC unroll 4
        for (std::size_t part = 0; part < vectors_per_step; ++part) {
            Words* const word = s[part];
            store(out + i + part * lanes, rotate_left(word[0] + word[3], 23) + word[0]);
            const Words shifted = word[1] << 17U;
            word[2] ^= word[0];
            word[3] ^= word[1];
            word[1] ^= word[2];
            word[0] ^= word[3];
            word[2] ^= shifted;
            word[3] = rotate_left(word[3], 45);
        }
    }
#pragma GCC unroll 16
    for (std::size_t i = 0; i < 4 * vectors_per_step; ++i) {
        store(state + i * lanes, s[i % vectors_per_step][i / vectors_per_step]);
    }
}

/// Sums and products carry only upwards, so each digit is flipped according to the digits before it, as
/// nested scrambling asks (Laine and Karras 2011). The first sum alone already makes each point uniform.
inline void scramble(const std::uint16_t* points, std::uint16_t base, std::uint64_t key, std::uint64_t* words,
                     std::size_t count) {
    using Digits [[gnu::vector_size(lanes * 8), gnu::may_alias]] = std::uint16_t;
    const auto part = [key](unsigned index) { return static_cast<std::uint16_t>(key >> (16 * index)); };
    alignas(64) std::uint16_t scrambled[column_length];
    for (std::size_t i = 0; i < count; i += 4 * lanes) {
        Digits x = (load<Digits>(points + i) ^ base) + part(0);
        x ^= x * 0x9e36;
        x = x * static_cast<std::uint16_t>(part(1) | 1U) + part(2);
        x ^= x * static_cast<std::uint16_t>((part(3) & ~3U) | 2U);
        x ^= x * 0x79b4;
        x = ((x & 0x5555) << 1) | ((x >> 1) & 0x5555);
        x = ((x & 0x3333) << 2) | ((x >> 2) & 0x3333);
        x = ((x & 0x0f0f) << 4) | ((x >> 4) & 0x0f0f);
        store(scrambled + i, (x << 8) | (x >> 8));
    }
    for (std::size_t i = 0; i < count; i += lanes) {
        Words top;
#pragma GCC unroll 8
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            top[lane] = scrambled[i + lane];
        }
        store(words + i, (top << 48U) | (load<Words>(words + i) >> 16U));
    }
}

/// Replaces each argument by its cubic's value. `offsets` are in bytes. Plain loads beat gathers here.
FLAWCAST_INLINE bool evaluate_cubics(const CubicTable& table, const std::uint64_t* offsets, double* arguments,
                                     std::size_t count) {
    const char* const low_terms = reinterpret_cast<const char*>(table.pieces);
    const char* const high_terms = low_terms + 2 * sizeof(double);
    const Vector scale = splat(table.scale);
    const Vector shift = splat(table.shift);
    Vector total{};
    for (std::size_t i = 0; i < count; i += lanes) {
        const Vector low_even = load_pairs(low_terms, offsets + i);
        const Vector low_odd = load_pairs(low_terms, offsets + i + 1);
        const Vector high_even = load_pairs(high_terms, offsets + i);
        const Vector high_odd = load_pairs(high_terms, offsets + i + 1);
        const Vector t = load(arguments + i);
        const Vector low = fused(odd_lanes(low_even, low_odd), t, even_lanes(low_even, low_odd));
        const Vector high = fused(odd_lanes(high_even, high_odd), t, even_lanes(high_even, high_odd));
        const Vector value = fused(fused(high, t * t, low), scale, shift);
        store(arguments + i, value);
        total += value;
    }
    return lane_bits(is_nan(total)) != 0;
}

inline bool cubic_of_bits(const CubicTable& table, const std::uint64_t* bits, double* out,
                          std::size_t count) {
    constexpr unsigned within_piece = 52 - piece_bits;
    constexpr std::uint64_t below_half = word_of(0.5) - 1;
    // Every smaller probability goes to the pair of pieces past the table's end, which hold NaN.
    constexpr double least = __builtin_bit_cast(double, below_half - (std::uint64_t{tail_octaves} << 52U));
    alignas(64) std::uint64_t offsets[column_length];
    for (std::size_t i = 0; i < count; i += lanes) {
        const Words upper = words_of(load<Mask>(bits + i) < 0);
        const Vector tail = from_words(((load<Words>(bits + i) ^ upper) >> 12U) | word_of(1)) - (1 - 0x1p-53);
        const Words piece = (below_half - words_of(greater(tail, splat(least)))) >> within_piece;
        store(offsets + i, (piece << 6U) | (upper & sizeof(Cubic)));
        store(out + i, tail);
    }
    return evaluate_cubics(table, offsets, out, count);
}

inline bool cubic_of_score(const CubicTable& table, const double* score, double* out, std::size_t count) {
    alignas(64) std::uint64_t offsets[column_length];
    for (std::size_t i = 0; i < count; i += lanes) {
        // The outermost pieces hold NaN.
        const Vector position =
            greater(lesser(load(score + i) * score_pieces_per_unit, splat(score_pieces_per_side)),
                    splat(-score_pieces_per_side));
        const Vector shifted = position + rounder;
        store(offsets + i, (words_of(shifted) - (word_of(rounder) - score_pieces_per_side)) << 5U);
        store(out + i, position - (shifted - rounder));
    }
    return evaluate_cubics(table, offsets, out, count);
}

}  // namespace flawcast::numerics::FLAWCAST_ISA
