#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace flawcast::numerics {

/// Draws are worked on this many at a time, so that the columns in use stay in the L1 cache.
inline constexpr std::size_t batch_size = 256;

/// One value for each draw. Kernels round a count up to whole vectors: what lies past it is scratch.
template <class T>
struct alignas(64) ColumnOf : std::array<T, batch_size> {};

using Column = ColumnOf<double>;

/// One column for each variable.
using Batch = std::vector<Column>;

}  // namespace flawcast::numerics
