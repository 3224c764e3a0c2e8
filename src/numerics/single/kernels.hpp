// The loops in single precision, compiled like those of numerics/kernels.hpp. Those with no count work on a
// whole column.
#pragma once

#include "numerics/kernels.hpp"

namespace flawcast::numerics {

/// A cubic spline whose last axis is in powers of the position within a cell, and the others in B-splines.
struct SingleSplineLookup {
    std::size_t dimensions;
    std::size_t channel_count;
    /// For each group of four channels, four powers of four channels each. With one dimension, it is four
    /// channels of four powers each.
    const float* coefficients;
    float first[3];
    float cells_per_unit[3];
    float cells[3];
    std::int32_t stride[3];
    const float* coordinate[3];
    float* const* channels;
};

/// A cubic in the tail probability, which is taken as negative in the upper tail.
struct alignas(16) SingleCubic {
    float c[4];
};

/// There are 16 pieces in each octave of that probability. A piece's place in its table is the probability's
/// bits, shifted and masked: the sign, the last five bits of the exponent, and the first four of the
/// fraction. Most of the table is thus never read, but finding a place takes only two instructions.
inline constexpr int single_piece_bits = 4;
inline constexpr int single_piece_shift = 23 - single_piece_bits;
inline constexpr std::int32_t single_piece_mask = 0x11ff;

/// Sums run in this many lanes on every processor.
inline constexpr std::size_t summed_singles = 16;

using SingleKernel = void (*)(const OperandsOf<float>&, std::size_t count);

struct SingleKernels {
    SingleKernel elementwise[elementwise_count][elementwise_variants];
    void (*polynomial)(float* out, const float* x, const float* coefficients, std::size_t terms,
                       std::size_t count);
    void (*spline)(const SingleSplineLookup& lookup);

    /// Reads the top 32 bits of each word, and returns true if it left a NaN.
    bool (*cubic_of_bits)(const SingleCubic* pieces, const std::uint64_t* bits, float* out);
    void (*narrow)(const double* values, float* out);

    /// Sets bit i of `marks` unless value i lies between `low` and `high`, or on one of them.
    void (*mark_outside)(const float* values, float low, float high, std::uint64_t* marks);
    /// The sums are of the values less `centre`. No value may be NaN. They need no alignment, and their count
    /// is any multiple of `summed_singles`.
    Moments (*moments)(const float* values, float centre, std::size_t count);
};

}  // namespace flawcast::numerics
