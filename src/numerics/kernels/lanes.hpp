// Vectors of FLAWCAST_LANES doubles, in the compiler's own vector types. Everything that depends on the
// instruction set is in this file; IEEE 754 fixes the result of each operation, whatever the width.
#pragma once

#include <cstddef>
#include <cstdint>

#if defined(__AVX2__)
#include <immintrin.h>
#endif

#define FLAWCAST_INLINE [[gnu::always_inline]] inline

namespace flawcast::numerics::FLAWCAST_ISA {

inline constexpr std::size_t lanes = FLAWCAST_LANES;
/// Random streams and sums run in this many lanes on every processor, so that results agree.
inline constexpr std::size_t logical_lanes = 8;
inline constexpr std::size_t vectors_per_step = logical_lanes / lanes;

using Vector [[gnu::vector_size(lanes * 8), gnu::may_alias]] = double;
using Words [[gnu::vector_size(lanes * 8), gnu::may_alias]] = std::uint64_t;
/// All bits set or none; also plain signed integers.
using Mask [[gnu::vector_size(lanes * 8), gnu::may_alias]] = std::int64_t;
/// Four values of one draw, such as the coefficients of a cubic.
using Quad [[gnu::vector_size(32), gnu::may_alias]] = double;

FLAWCAST_INLINE Vector splat(double x) { return x - Vector{}; }
FLAWCAST_INLINE Quad splat_quad(double x) { return Quad{x, x, x, x}; }
template <class V>
FLAWCAST_INLINE Words words_of(V x) {
    return __builtin_bit_cast(Words, x);
}
FLAWCAST_INLINE Vector from_words(Words x) { return __builtin_bit_cast(Vector, x); }
FLAWCAST_INLINE constexpr std::uint64_t word_of(double x) { return __builtin_bit_cast(std::uint64_t, x); }

template <class V = Vector, class T>
FLAWCAST_INLINE V load(const T* from) {
    V value;
    __builtin_memcpy(&value, __builtin_assume_aligned(from, sizeof(V)), sizeof(V));
    return value;
}

template <class V, class T>
FLAWCAST_INLINE void store(T* to, V value) {
    __builtin_memcpy(__builtin_assume_aligned(to, sizeof(V)), &value, sizeof(V));
}

/// a b + c, rounded once; the portable path rounds twice, which is why its last bits differ.
template <class V>
FLAWCAST_INLINE V fused(V a, V b, V c) {
#if defined(__AVX2__)
    if constexpr (sizeof(V) == 32) {
        return _mm256_fmadd_pd(a, b, c);
    } else {
#if defined(__AVX512F__)
        return _mm512_fmadd_pd(a, b, c);
#else
        for (std::size_t i = 0; i < lanes; ++i) {
            c[i] = __builtin_fma(a[i], b[i], c[i]);
        }
        return c;
#endif
    }
#else
    return a * b + c;
#endif
}

FLAWCAST_INLINE Vector square_root(Vector x) {
#if FLAWCAST_LANES == 8 && defined(__AVX512F__)
    return _mm512_maskz_sqrt_pd(0xff, x);
#elif FLAWCAST_LANES == 4
    return _mm256_sqrt_pd(x);
#else
    for (std::size_t i = 0; i < lanes; ++i) {
        x[i] = __builtin_sqrt(x[i]);
    }
    return x;
#endif
}

/// Bit i is set if lane i is.
FLAWCAST_INLINE unsigned lane_bits(Mask mask) {
#if FLAWCAST_LANES == 8 && defined(__AVX512F__)
    return _mm512_movepi64_mask(__builtin_bit_cast(__m512i, mask));
#elif FLAWCAST_LANES == 4
    return static_cast<unsigned>(_mm256_movemask_pd(from_words(words_of(mask))));
#else
    unsigned bits = 0;
    for (std::size_t i = 0; i < lanes; ++i) {
        bits |= static_cast<unsigned>(mask[i] & 1) << i;
    }
    return bits;
#endif
}

// These two give b if either is NaN, as the processor's own instructions do.
FLAWCAST_INLINE Vector lesser(Vector a, Vector b) {
#if FLAWCAST_LANES == 4
    return _mm256_min_pd(a, b);
#else
    return a < b ? a : b;
#endif
}

FLAWCAST_INLINE Vector greater(Vector a, Vector b) {
#if FLAWCAST_LANES == 4
    return _mm256_max_pd(a, b);
#else
    return a > b ? a : b;
#endif
}

template <class V>
FLAWCAST_INLINE auto is_nan(V x) {
    return x != x;  // NOLINT(misc-redundant-expression)
}

inline constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63U;
FLAWCAST_INLINE Vector magnitude(Vector x) { return from_words(words_of(x) & ~sign_bit); }
FLAWCAST_INLINE Vector where(Mask mask, Vector x) { return from_words(words_of(mask) & words_of(x)); }

/// Adding this rounds a number to an integer, which the low bits of the sum then hold.
inline constexpr double rounder = 0x1.8p52;

/// The pairs of doubles at every other one of these byte offsets, side by side.
FLAWCAST_INLINE Vector load_pairs(const char* first, const std::uint64_t* offsets) {
    using Pair [[gnu::vector_size(16), gnu::may_alias]] = double;
    const auto pair = [=](std::size_t i) { return load<Pair>(first + offsets[2 * i]); };
#if FLAWCAST_LANES == 2
    return pair(0);
#elif FLAWCAST_LANES == 4
    return _mm256_set_m128d(pair(1), pair(0));
#else
    const Quad low = _mm256_set_m128d(pair(1), pair(0));
    const Quad high = _mm256_set_m128d(pair(3), pair(2));
    return __builtin_shufflevector(low, high, 0, 1, 2, 3, 4, 5, 6, 7);
#endif
}

// a's and b's even lanes in turn; and their odd ones.
#if FLAWCAST_LANES == 2
FLAWCAST_INLINE Vector even_lanes(Vector a, Vector b) { return __builtin_shufflevector(a, b, 0, 2); }
FLAWCAST_INLINE Vector odd_lanes(Vector a, Vector b) { return __builtin_shufflevector(a, b, 1, 3); }
#elif FLAWCAST_LANES == 4
FLAWCAST_INLINE Vector even_lanes(Vector a, Vector b) { return __builtin_shufflevector(a, b, 0, 4, 2, 6); }
FLAWCAST_INLINE Vector odd_lanes(Vector a, Vector b) { return __builtin_shufflevector(a, b, 1, 5, 3, 7); }
#else
FLAWCAST_INLINE Vector even_lanes(Vector a, Vector b) {
    return __builtin_shufflevector(a, b, 0, 8, 2, 10, 4, 12, 6, 14);
}
FLAWCAST_INLINE Vector odd_lanes(Vector a, Vector b) {
    return __builtin_shufflevector(a, b, 1, 9, 3, 11, 5, 13, 7, 15);
}
#endif

FLAWCAST_INLINE void transpose(Quad& a, Quad& b, Quad& c, Quad& d) {
    const Quad ab_even = __builtin_shufflevector(a, b, 0, 4, 2, 6);
    const Quad ab_odd = __builtin_shufflevector(a, b, 1, 5, 3, 7);
    const Quad cd_even = __builtin_shufflevector(c, d, 0, 4, 2, 6);
    const Quad cd_odd = __builtin_shufflevector(c, d, 1, 5, 3, 7);
    a = __builtin_shufflevector(ab_even, cd_even, 0, 1, 4, 5);
    b = __builtin_shufflevector(ab_odd, cd_odd, 0, 1, 4, 5);
    c = __builtin_shufflevector(ab_even, cd_even, 2, 3, 6, 7);
    d = __builtin_shufflevector(ab_odd, cd_odd, 2, 3, 6, 7);
}

/// The length of a Column.
inline constexpr std::size_t column_length = 256;

}  // namespace flawcast::numerics::FLAWCAST_ISA
