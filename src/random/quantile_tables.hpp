// A distribution's values on the vector path, from piecewise cubics of its quantile function.
//
// Each piece is checked against the exact function when it is made. Draws that fall in a piece that failed
// (at a kink or a step), or beyond the table in a far tail, get the exact function instead. So every value is
// within 1e-9 of exact, relative to itself or, where a distribution takes both signs, to its spread if that
// is larger.
#pragma once

#include <array>
#include <mutex>
#include <vector>

#include "numerics/kernels.hpp"
#include "random/distribution.hpp"
#include "random/stream.hpp"

namespace flawcast::random {

/// Each is made on first use.
struct QuantileTables {
    struct Table {
        std::once_flag made;
        std::vector<numerics::Cubic> pieces;
    };

    Table over_probability;
    Table over_score;
};

numerics::Cubic cubic_through(const std::array<double, 4>& nodes, const std::array<double, 4>& values);

/// It lives as long as the distribution.
numerics::CubicTable table_over_probability(const Distribution& distribution);

void values_from_bits(const Distribution& distribution, const Bits& bits, numerics::Column& values,
                      std::size_t count, numerics::Simd simd);

/// Gives the value for one word of bits from the exact quantile function alone.
double value_from_word(const Distribution& distribution, std::uint64_t word);

/// `values` must not be the same column as `scores`.
void values_from_scores(const Distribution& distribution, const numerics::Column& scores,
                        numerics::Column& values, std::size_t count, numerics::Simd simd);

}  // namespace flawcast::random
