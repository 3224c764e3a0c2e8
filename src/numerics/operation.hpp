#pragma once

#include <cstddef>

namespace flawcast::numerics {

enum class Operation {
    // These work draw by draw on operands a, b and c, and have a kernel each.
    add,
    subtract,
    multiply,
    divide,
    min,
    max,
    less,
    less_equal,
    equal,
    unequal,
    both,
    either,
    select,
    copy,
    abs,
    floor,
    sqrt,
    exp,
    log,
    sin,
    cos,
    // A Program makes these from two of the above, to save a pass over memory.
    multiply_add,       // a b + c
    multiply_subtract,  // a b - c
    subtract_product,   // c - a b
    multiply_three,     // a b c
    product_over,       // a b / c
    over_product,       // c / (a b)
    max_product,        // max(a b, c)
    clamp,              // min(max(a, b), c)
    less_or,            // a < b or c
    less_equal_or,      // a <= b or c
    // This one stands in a formula as it is.
    parabola_peak,
    // These carry more than operands.
    input,
    polynomial,
    lookup,
    channel,
    apply,
    rare,  // select(a, b, 0), with b computed only where a holds
};

/// Stands in for a divisor of parabola_peak that is 0 or less.
inline constexpr double least_bulge = 1e-30;

inline constexpr std::size_t elementwise_count = static_cast<std::size_t>(Operation::input);

}  // namespace flawcast::numerics
