// exp, log, sin and cos to a few units in the last place: reduce the argument, then sum a Taylor series.
#pragma once

#include "numerics/kernels/single_lanes.hpp"

namespace flawcast::numerics::FLAWCAST_ISA {

inline constexpr double ln2 = 0x1.62e42fefa39efp-1;
// Constants in parts whose leading ones are short, so that their multiples are exact (Cody and Waite 1980).
inline constexpr double ln2_high = 0x1.62e42feep-1;
inline constexpr double ln2_low = 0x1.a39ef35793c76p-33;
inline constexpr double pi_high = 0x1.921fb544p+1;
inline constexpr double pi_middle = 0x1.0b4611a6p-33;
inline constexpr double pi_low = 0x1.3198a2e037073p-68;

constexpr double inverse_factorial(int n) { return n == 0 ? 1 : inverse_factorial(n - 1) / n; }
constexpr double exp_term(int n) { return inverse_factorial(n + 1); }
constexpr double atanh_term(int n) { return 2.0 / (2 * n + 1); }
constexpr double sine_term(int n) { return (n % 2 == 0 ? -1 : 1) * inverse_factorial(2 * n + 3); }

/// Horner's rule over terms First, First + 2, ... below End.
template <double (*Term)(int), int First, int End, class V>
FLAWCAST_INLINE V alternate_terms(V x_squared) {
    constexpr double coefficient = Term(First);
    if constexpr (First + 2 >= End) {
        return spread<V>(coefficient);
    } else {
        return fused(alternate_terms<Term, First + 2, End>(x_squared), x_squared, spread<V>(coefficient));
    }
}

/// The sum of Term(n) x^n for n below Terms. Even and odd terms go apart, to halve the chain of dependent
/// steps.
template <double (*Term)(int), int Terms, class V>
FLAWCAST_INLINE V series(V x) {
    const V x_squared = x * x;
    return fused(alternate_terms<Term, 1, Terms>(x_squared), x, alternate_terms<Term, 0, Terms>(x_squared));
}

FLAWCAST_INLINE Vector exponential(Vector x) {
    const bool is_ordinary = lane_bits(magnitude(x) < 700) == (1U << lanes) - 1;
    if (!is_ordinary) [[unlikely]] {
        x = greater(splat(-746), lesser(splat(710), x));
    }
    const Vector shifted = fused(x, splat(0x1.71547652b82fep+0), splat(rounder));
    const Vector n = shifted - rounder;
    const Vector r = fused(n, splat(-ln2_low), fused(n, splat(-ln2_high), x));
    const Vector power = fused(series<exp_term, 12>(r), r, splat(1));
    if (is_ordinary) [[likely]] {
        return from_words(words_of(power) + (words_of(shifted) << 52U));
    }
    // 2^n in two halves, so that results overflow and underflow as they should.
    const Words biased = words_of(shifted) + 2046;
    const Words half = biased >> 1U;
    return power * from_words(half << 52U) * from_words((biased - half) << 52U);
}

/// ln(x 2^-shift), for a positive, finite x that is not subnormal.
FLAWCAST_INLINE Vector ordinary_logarithm(Vector x, double shift) {
    // x = m 2^e with m between sqrt(1/2) and sqrt(2); then ln m = 2 atanh((m - 1) / (m + 1)).
    const Words exponent = (words_of(x) + (word_of(1) - word_of(0x1.6a09e667f3bcdp-1))) >> 52U;
    const Vector m = from_words(words_of(x) + word_of(1) - (exponent << 52U));
    const Vector e = from_words(exponent | word_of(0x1p52)) - (0x1p52 + 1023 + shift);
    const Vector s = (m - 1) / (m + 1);
    return fused(e, splat(ln2), series<atanh_term, 10>(s * s) * s);
}

FLAWCAST_INLINE Vector logarithm(Vector x) {
    const Mask ordinary = (x >= 0x1p-1022) & (x < __builtin_inf());
    if (lane_bits(ordinary) == (1U << lanes) - 1) [[likely]] {
        return ordinary_logarithm(x, 0);
    }
    // The root is infinite or NaN just where the logarithm is, apart from 0.
    const Vector special = x == 0 ? splat(-__builtin_inf()) : square_root(x);
    const Vector rare = ((x > 0) & (x < 1)) ? ordinary_logarithm(x * 0x1p54, 54) : special;
    return ordinary ? ordinary_logarithm(x, 0) : rare;
}

/// sin(x), or cos(x) = sin(x + pi/2). NaN beyond 1e15, where neighbouring doubles are a good part of a turn
/// apart.
template <bool Cosine>
FLAWCAST_INLINE Vector sine(Vector x) {
    constexpr double inverse_pi = 0x1.45f306dc9c883p-2;
    const Vector shifted = Cosine ? fused(x, splat(inverse_pi), splat(0.5)) + rounder
                                  : fused(x, splat(inverse_pi), splat(rounder));
    const Vector n = Cosine ? shifted - rounder - 0.5 : shifted - rounder;
    const Vector r = fused(n, splat(-pi_low), fused(n, splat(-pi_middle), fused(n, splat(-pi_high), x)));
    const Vector r_squared = r * r;
    const Vector value = fused(series<sine_term, 10>(r_squared), r * r_squared, r);
    return from_words((words_of(value) ^ (words_of(shifted) << 63U)) | words_of(magnitude(x) > 1e15));
}

FLAWCAST_INLINE Vector round_down(Vector x) {
    const Vector large = from_words(word_of(0x1p52) | (words_of(x) & sign_bit));
    const Vector nearest = (x + large) - large;
    return magnitude(x) < 0x1p52 ? nearest - where(nearest > x, splat(1)) : x;
}

// In single precision, arguments are guarded beforehand, so these need no care for the extremes.

/// It holds its argument between -87 and 88.
FLAWCAST_INLINE Singles exponential(Singles x) {
    constexpr float single_rounder = 0x1.8p23F;
    x = greater(lesser(x, spread<Singles>(88)), spread<Singles>(-87));
    const Singles shifted = fused(x, spread<Singles>(1 / ln2), spread<Singles>(single_rounder));
    const Singles n = shifted - single_rounder;
    constexpr double short_ln2 = 0x1.62e4p-1;
    const Singles r = fused(n, spread<Singles>(short_ln2 - ln2), fused(n, spread<Singles>(-short_ln2), x));
    const Singles power = fused(series<exp_term, 7>(r), r, spread<Singles>(1));
    return from_bits(bits_of(power) + (bits_of(shifted) - bits_of(single_rounder)) * (1 << 23));
}

/// For a positive, finite x that is not subnormal.
FLAWCAST_INLINE Singles logarithm(Singles x) {
    const Integers exponent = (bits_of(magnitude(x)) - bits_of(0x1.6a09e6p-1F)) >> 23;
    const Singles m = from_bits(bits_of(magnitude(x)) - exponent * (1 << 23));
    const Singles s = (m - 1) / (m + 1);
    return fused(to_singles(exponent), spread<Singles>(ln2), series<atanh_term, 5>(s * s) * s);
}

template <bool Cosine>
FLAWCAST_INLINE Singles sine(Singles x) {
    return narrowed(sine<Cosine>(widened<0>(x)), sine<Cosine>(widened<1>(x)));
}

FLAWCAST_INLINE Singles round_down(Singles x) {
    return narrowed(round_down(widened<0>(x)), round_down(widened<1>(x)));
}

}  // namespace flawcast::numerics::FLAWCAST_ISA
