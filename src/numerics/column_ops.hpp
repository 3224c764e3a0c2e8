// Vector operations on columns that a formula cannot express, because they look across draws.
#pragma once

#include <cstdint>

#include "numerics/batch.hpp"
#include "numerics/simd.hpp"

namespace flawcast::numerics {

/// Lists, in rising order, the draws whose value is not 0 (NaN included), and returns how many there are.
std::size_t find_nonzero(const Column& values, std::size_t count, ColumnOf<std::uint32_t>& found, Simd simd);

/// Sum of a[i] b[i], added in an order that does not depend on the instruction set.
double dot(const Column& a, const Column& b, std::size_t count, Simd simd);

/// y = factor x + shift.
void set_linear(Column& y, double factor, const Column& x, double shift, std::size_t count, Simd simd);

/// y += factor x.
void add_scaled(Column& y, double factor, const Column& x, std::size_t count, Simd simd);

}  // namespace flawcast::numerics
