// The loops that are compiled once for each instruction set. Only plain data crosses this boundary: an inline
// function shared with ordinary code could hand an old processor a new instruction.
//
// Every array is a Column: aligned, and long enough for a count to be rounded up to whole vectors.
#pragma once

#include <cstddef>
#include <cstdint>

#include "numerics/operation.hpp"

namespace flawcast::numerics {

enum class Simd;
struct SingleKernels;

/// Where bit i of the kernel's variant is set, operand i points at one constant in place of a column.
template <class Number>
struct OperandsOf {
    Number* out;
    const Number* in[3];
};
using Operands = OperandsOf<double>;
using ElementwiseKernel = void (*)(const Operands&, std::size_t count);
inline constexpr std::size_t elementwise_variants = 8;

struct SplineLookup {
    std::size_t dimensions;
    /// Channels come in groups of four, innermost in `coefficients`.
    std::size_t groups;
    const double* coefficients;
    double first[3];
    double cells_per_unit[3];
    double cells[3];
    std::size_t stride[3];
    const double* coordinate[3];
    double* const* channels;
};

/// A piecewise cubic. A piece that could not be made accurate holds NaN, and is left to the caller.
struct alignas(32) Cubic {
    double c[4];
};
struct CubicTable {
    const Cubic* pieces;
    /// Applied to the cubic's value.
    double scale;
    double shift;
};

/// Pieces over the tail probability p = min(u, 1 - u), which is their argument: 64 in each octave down from
/// 1/2. Piece 2 i is in the lower tail and 2 i + 1 in the upper.
inline constexpr int piece_bits = 6;
inline constexpr int tail_octaves = 14;
/// Pieces over the normal score, 64 to a unit, with an argument in [-1/2, 1/2].
inline constexpr int score_pieces_per_unit = 64;
inline constexpr int score_pieces_per_side = 544;

/// Bins are the floating-point numbers of this many mantissa bits, so each is under 0.1 % wide.
inline constexpr int bin_bits = 10;
/// Magnitudes beyond 2^-32 and 2^32 share the outermost bins. Bin ~b mirrors bin b for negative values.
inline constexpr int bin_octaves = 32;
inline constexpr std::int64_t no_bin = INT64_MAX;

/// Over the values that are not NaN.
struct Moments {
    double count;
    double sum;
    double sum_of_squares;
    double min;
    double max;
};

struct Kernels {
    ElementwiseKernel elementwise[elementwise_count][elementwise_variants];
    void (*polynomial)(double* out, const double* x, const double* coefficients, std::size_t terms,
                       std::size_t count);
    void (*spline)(const SplineLookup& lookup, std::size_t count);

    /// `state` is four words for each of eight lanes.
    void (*random_bits)(std::uint64_t* state, std::uint64_t* out, std::size_t count);
    /// Replaces the top 16 bits of each word by those of a point, under nested scrambling. The points are
    /// `base` ^ `points[i]`, with their first binary digit in the lowest bit.
    void (*scramble)(const std::uint16_t* points, std::uint16_t base, std::uint64_t key, std::uint64_t* words,
                     std::size_t count);
    /// These two return true if they left a NaN.
    bool (*cubic_of_bits)(const CubicTable& table, const std::uint64_t* bits, double* out, std::size_t count);
    bool (*cubic_of_score)(const CubicTable& table, const double* score, double* out, std::size_t count);

    std::size_t (*find_nonzero)(const double* values, std::uint32_t* found, std::size_t count);
    double (*dot)(const double* a, const double* b, std::size_t count);
    /// The sums are of the values less `centre`.
    Moments (*bin)(const double* values, double centre, std::int64_t* bins, std::size_t count);

    const SingleKernels* single;
};

const Kernels& kernels_for(Simd simd);

}  // namespace flawcast::numerics
