// Vectors of twice FLAWCAST_LANES floats: what lanes.hpp is to double precision.
#pragma once

#include <type_traits>
#include <utility>

#include "numerics/kernels/lanes.hpp"

namespace flawcast::numerics::FLAWCAST_ISA {

inline constexpr std::size_t single_lanes = 2 * lanes;

using Singles [[gnu::vector_size(lanes * 8), gnu::may_alias]] = float;
/// A mask of Singles, their bits, or plain integers.
using Integers [[gnu::vector_size(lanes * 8), gnu::may_alias]] = std::int32_t;
/// Four values of one draw, and two such sets side by side.
using Four [[gnu::vector_size(16), gnu::may_alias]] = float;
using Eight [[gnu::vector_size(32), gnu::may_alias]] = float;

template <class V>
concept OfSingles = sizeof(V{}[0]) == sizeof(float);

template <class Number>
inline constexpr std::size_t lanes_of = sizeof(Vector) / sizeof(Number);
/// Vector or Singles.
template <class Number>
using VectorOf [[gnu::vector_size(lanes * 8)]] = Number;

template <class V>
FLAWCAST_INLINE V spread(double x) {
    return static_cast<std::remove_cvref_t<decltype(V{}[0])>>(x) - V{};
}

FLAWCAST_INLINE Integers bits_of(Singles x) { return __builtin_bit_cast(Integers, x); }
FLAWCAST_INLINE Singles from_bits(Integers x) { return __builtin_bit_cast(Singles, x); }
FLAWCAST_INLINE constexpr std::int32_t bits_of(float x) { return __builtin_bit_cast(std::int32_t, x); }
FLAWCAST_INLINE Singles to_singles(Integers x) { return __builtin_convertvector(x, Singles); }
FLAWCAST_INLINE Singles magnitude(Singles x) { return from_bits(bits_of(x) & INT32_MAX); }

template <OfSingles V>
FLAWCAST_INLINE V fused(V a, V b, V c) {
#if defined(__AVX2__)
    if constexpr (sizeof(V) == 16) {
        return _mm_fmadd_ps(a, b, c);
    } else if constexpr (sizeof(V) == 32) {
        return _mm256_fmadd_ps(a, b, c);
    } else {
#if defined(__AVX512F__)
        return _mm512_fmadd_ps(a, b, c);
#else
        for (std::size_t i = 0; i < single_lanes; ++i) {
            c[i] = __builtin_fmaf(a[i], b[i], c[i]);
        }
        return c;
#endif
    }
#else
    return a * b + c;
#endif
}

FLAWCAST_INLINE Singles square_root(Singles x) {
#if FLAWCAST_LANES == 8 && defined(__AVX512F__)
    return _mm512_maskz_sqrt_ps(0xffff, x);
#elif FLAWCAST_LANES == 4
    return _mm256_sqrt_ps(x);
#else
    for (std::size_t i = 0; i < single_lanes; ++i) {
        x[i] = __builtin_sqrtf(x[i]);
    }
    return x;
#endif
}

/// A template, since clang would convert a mask of doubles to this one as readily as to its own.
template <OfSingles V>
FLAWCAST_INLINE unsigned lane_bits(V mask) {
#if FLAWCAST_LANES == 8 && defined(__AVX512F__)
    return _mm512_movepi32_mask(__builtin_bit_cast(__m512i, mask));
#elif FLAWCAST_LANES == 4
    return static_cast<unsigned>(_mm256_movemask_ps(from_bits(mask)));
#else
    unsigned bits = 0;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < single_lanes; ++i) {
        bits |= static_cast<unsigned>(mask[i] & 1) << i;
    }
    return bits;
#endif
}

// These two give b if either is NaN.
FLAWCAST_INLINE Singles lesser(Singles a, Singles b) {
#if FLAWCAST_LANES == 4
    return _mm256_min_ps(a, b);
#else
    return a < b ? a : b;
#endif
}

FLAWCAST_INLINE Singles greater(Singles a, Singles b) {
#if FLAWCAST_LANES == 4
    return _mm256_max_ps(a, b);
#else
    return a > b ? a : b;
#endif
}

template <auto Pick, class V, std::size_t... Lane>
FLAWCAST_INLINE auto picked_lanes(V a, V b, std::index_sequence<Lane...> /*lanes*/) {
    return __builtin_shufflevector(a, b, Pick(Lane)...);
}

/// Lane i of the result, of `Count`, is lane Pick(i) of a followed by b.
template <std::size_t Count, auto Pick, class V>
FLAWCAST_INLINE auto picked(V a, V b) {
    return picked_lanes<Pick>(a, b, std::make_index_sequence<Count>());
}

template <class V>
FLAWCAST_INLINE auto joined(V a, V b) {
    return picked<2 * sizeof(V) / sizeof(a[0]), [](std::size_t i) { return i; }>(a, b);
}

template <std::size_t Which, class V>
FLAWCAST_INLINE auto half(V x) {
    constexpr std::size_t count = sizeof(V) / sizeof(x[0]) / 2;
    return picked<count, [](std::size_t i) { return Which * count + i; }>(x, x);
}

/// Within each set of four lanes, runs of `Run` from a and b in turn, out of the set's first or second half.
template <std::size_t Run, std::size_t Half, class V>
FLAWCAST_INLINE V interleaved(V a, V b) {
    constexpr std::size_t count = sizeof(V) / sizeof(float);
    return picked<count, [](std::size_t i) {
        return i / 4 * 4 + 2 * Half + (Run == 1 ? i % 4 / 2 : i % 2) + i / Run % 2 * count;
    }>(a, b);
}

/// Transposes each set of four lanes on its own.
template <OfSingles V>
FLAWCAST_INLINE void transpose_fours(V* rows) {
    const V pairs[4] = {interleaved<1, 0>(rows[0], rows[1]), interleaved<1, 0>(rows[2], rows[3]),
                        interleaved<1, 1>(rows[0], rows[1]), interleaved<1, 1>(rows[2], rows[3])};
    rows[0] = interleaved<2, 0>(pairs[0], pairs[1]);
    rows[1] = interleaved<2, 1>(pairs[0], pairs[1]);
    rows[2] = interleaved<2, 0>(pairs[2], pairs[3]);
    rows[3] = interleaved<2, 1>(pairs[2], pairs[3]);
}

/// The sets of four floats at every fourth one of these byte offsets, side by side.
FLAWCAST_INLINE Singles load_fours(const char* first, const std::uint32_t* offsets) {
    const auto four = [=](std::size_t i) { return load<Four>(first + offsets[4 * i]); };
#if FLAWCAST_LANES == 2
    return four(0);
#elif FLAWCAST_LANES == 4
    return _mm256_set_m128(four(1), four(0));
#else
    return joined<Eight>(_mm256_set_m128(four(1), four(0)), _mm256_set_m128(four(3), four(2)));
#endif
}

/// For each lane, the value at t of the cubic whose coefficients are at its byte offset.
FLAWCAST_INLINE Singles cubic_at(const char* first, const std::uint32_t* offsets, Singles t) {
    Singles c[4] = {load_fours(first, offsets), load_fours(first, offsets + 1),
                    load_fours(first, offsets + 2), load_fours(first, offsets + 3)};
    transpose_fours(c);
    return fused(fused(fused(c[3], t, c[2]), t, c[1]), t, c[0]);
}

/// The top 32 bits of each word.
FLAWCAST_INLINE Integers load_tops(const std::uint64_t* words) {
#if FLAWCAST_LANES == 4
    // The compiler's own choice of shuffles is slower.
    const Singles mixed = _mm256_shuffle_ps(load<Singles>(words), load<Singles>(words + lanes), 0xdd);
    return __builtin_bit_cast(Integers, _mm256_permute4x64_pd(__builtin_bit_cast(Vector, mixed), 0xd8));
#else
    constexpr std::size_t top = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 1 : 0;
    return bits_of(picked<single_lanes, [](std::size_t i) { return 2 * i + top; }>(
        load<Singles>(words), load<Singles>(words + lanes)));
#endif
}

FLAWCAST_INLINE Singles narrowed(Vector first, Vector second) {
    using Half [[gnu::vector_size(lanes * 4)]] = float;
    return joined(__builtin_convertvector(first, Half), __builtin_convertvector(second, Half));
}

template <std::size_t Which>
FLAWCAST_INLINE Vector widened(Singles x) {
#if FLAWCAST_LANES == 4
    return _mm256_cvtps_pd(half<Which>(x));
#else
    return __builtin_convertvector(half<Which>(x), Vector);
#endif
}

}  // namespace flawcast::numerics::FLAWCAST_ISA
