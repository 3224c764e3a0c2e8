// One short loop for each step of a Program.
#pragma once

#include "numerics/kernels.hpp"
#include "numerics/kernels/elementary.hpp"

namespace flawcast::numerics::FLAWCAST_ISA {

FLAWCAST_INLINE Vector truth(Mask mask) { return where(mask, splat(1)); }
FLAWCAST_INLINE Vector keep_nan(Vector from, Vector x) {
    return from_words(words_of(is_nan(from)) | words_of(x));
}
FLAWCAST_INLINE Vector least_of(Vector a, Vector b) { return keep_nan(a, lesser(a, b)); }
FLAWCAST_INLINE Vector greatest_of(Vector a, Vector b) { return keep_nan(a, greater(a, b)); }

template <OfSingles V>
FLAWCAST_INLINE Singles truth(V mask) {
    return from_bits(mask & bits_of(1.0F));
}
// In single precision a NaN arises only in a draw that is marked already, so it need not be kept.

FLAWCAST_INLINE Singles least_of(Singles a, Singles b) { return lesser(a, b); }
FLAWCAST_INLINE Singles greatest_of(Singles a, Singles b) { return greater(a, b); }

template <class V>
FLAWCAST_INLINE V peak_between(V first, V middle, V last) {
    const V half_rise = 0.5F * (last - first);
    const V bulge = (middle - first) + (middle - last);
    const V x =
        lesser(greater(half_rise / greater(bulge, spread<V>(least_bulge)), spread<V>(-1)), spread<V>(1));
    // One that sags has no top, and its peak is an end.
    return greater(first, fused(x, fused(-0.5F * bulge, x, half_rise), middle));
}

constexpr unsigned operand_count(Operation operation) {
    if (operation == Operation::select || operation >= Operation::multiply_add) {
        return 3;
    }
    return operation < Operation::select ? 2 : 1;
}

template <Operation Chosen, class V>
FLAWCAST_INLINE V compute(V a, V b, V c) {
    // clang-format off
    switch (Chosen) {
        case Operation::add: return a + b;
        case Operation::subtract: return a - b;
        case Operation::multiply: return a * b;
        case Operation::divide: return a / b;
        case Operation::min: return least_of(a, b);
        case Operation::max: return greatest_of(a, b);
        case Operation::less: return truth(a < b);
        case Operation::less_equal: return truth(a <= b);
        case Operation::equal: return truth(a == b);
        case Operation::unequal: return truth(a != b);
        case Operation::both: return truth((a != 0) & (b != 0));
        case Operation::either: return truth((a != 0) | (b != 0));
        case Operation::select: return a != 0 ? b : c;
        case Operation::abs: return magnitude(a);
        case Operation::floor: return round_down(a);
        case Operation::sqrt: return square_root(a);
        case Operation::exp: return exponential(a);
        case Operation::log: return logarithm(a);
        case Operation::sin: return sine<false>(a);
        case Operation::cos: return sine<true>(a);
        case Operation::multiply_add: return fused(a, b, c);
        case Operation::multiply_subtract: return fused(a, b, -c);
        case Operation::subtract_product: return fused(-a, b, c);
        case Operation::multiply_three: return a * b * c;
        case Operation::product_over: return a * b / c;
        case Operation::over_product: return c / (a * b);
        case Operation::max_product: return greatest_of(a * b, c);
        case Operation::clamp: return least_of(greatest_of(a, b), c);
        case Operation::less_or: return truth((a < b) | (c != 0));
        case Operation::less_equal_or: return truth((a <= b) | (c != 0));
        case Operation::parabola_peak: return peak_between(a, b, c);
        default: return a;
    }
    // clang-format on
}

template <class Number, bool Constant>
struct Operand {
    using V = VectorOf<Number>;

    FLAWCAST_INLINE explicit Operand(const Number* from)
        : values(from), constant(spread<V>(Constant ? *from : 0)) {}
    FLAWCAST_INLINE V operator[](std::size_t i) const { return Constant ? constant : load<V>(values + i); }

    const Number* values;
    V constant;
};

template <class Number, Operation Chosen, unsigned Variant>
void elementwise(const OperandsOf<Number>& operands, std::size_t count) {
    constexpr unsigned used = operand_count(Chosen);
    constexpr bool is_long = Chosen >= Operation::exp && Chosen <= Operation::cos;
    constexpr std::size_t unrolled = is_long ? 2 : 4;
    Number* const out = operands.out;
    const Operand<Number, (Variant & 1U) != 0> a(operands.in[0]);
    // An operand that is not used counts as a constant, so that no vector is loaded from a single number.
    const Operand<Number, used == 1 || (Variant & 2U) != 0> b(operands.in[used > 1 ? 1 : 0]);
    const Operand<Number, used != 3 || (Variant & 4U) != 0> c(operands.in[used > 2 ? 2 : 0]);
    for (std::size_t i = 0; i < count; i += unrolled * lanes_of<Number>) {
#pragma GCC unroll 4
        for (std::size_t part = 0; part < unrolled; ++part) {
            const std::size_t at = i + part * lanes_of<Number>;
            store(out + at, compute<Chosen>(a[at], b[at], c[at]));
        }
    }
}

/// Enters every variant that can occur: steps on constants alone are done before a Program is made.
template <class Number, std::size_t Index = 0>
constexpr void list_elementwise(auto& kernels) {
    if constexpr (Index < elementwise_count * elementwise_variants) {
        constexpr auto operation = static_cast<Operation>(Index / elementwise_variants);
        constexpr unsigned variant = Index % elementwise_variants;
        if constexpr (variant + 1 < 1U << operand_count(operation)) {
            kernels.elementwise[Index / elementwise_variants][variant] =
                elementwise<Number, operation, variant>;
        }
        list_elementwise<Number, Index + 1>(kernels);
    }
}

/// Horner's rule on four vectors side by side. Each length up to Terms has a fully unrolled loop of its own.
template <class Number, std::size_t Terms>
void horner(Number* out, const Number* x, const Number* coefficients, std::size_t terms, std::size_t count) {
    using V = VectorOf<Number>;
    if constexpr (Terms > 0) {
        if (terms != Terms) {
            horner<Number, Terms - 1>(out, x, coefficients, terms, count);
            return;
        }
        terms = Terms;
    }
    for (std::size_t i = 0; i < count; i += 4 * lanes_of<Number>) {
        const V x0 = load<V>(x + i);
        const V x1 = load<V>(x + i + lanes_of<Number>);
        const V x2 = load<V>(x + i + 2 * lanes_of<Number>);
        const V x3 = load<V>(x + i + 3 * lanes_of<Number>);
        V sum0 = spread<V>(coefficients[terms - 1]);
        V sum1 = sum0;
        V sum2 = sum0;
        V sum3 = sum0;
#pragma GCC unroll 12
        for (std::size_t term = 2; term <= terms; ++term) {
            const V coefficient = spread<V>(coefficients[terms - term]);
            sum0 = fused(sum0, x0, coefficient);
            sum1 = fused(sum1, x1, coefficient);
            sum2 = fused(sum2, x2, coefficient);
            sum3 = fused(sum3, x3, coefficient);
        }
        store(out + i, sum0);
        store(out + i + lanes_of<Number>, sum1);
        store(out + i + 2 * lanes_of<Number>, sum2);
        store(out + i + 3 * lanes_of<Number>, sum3);
    }
}

}  // namespace flawcast::numerics::FLAWCAST_ISA
