// Sobol' points (Boost.Random's direction numbers) under nested uniform scrambling (Owen 1995).
#pragma once

#include <cstdint>

#include "random/stream.hpp"

namespace flawcast::random {

struct SobolDimension;

/// One coordinate of a scrambled set of at most 65,536 points. Each point is uniform, so sums are unbiased,
/// and different keys give independent replicates. Low dimensions are the most even: give them to what
/// matters.
class SobolCoordinate {
public:
    static constexpr std::size_t most_points = 65536;

    /// Each coordinate of a set needs a key of its own.
    SobolCoordinate(std::size_t dimension, std::uint64_t key, numerics::Simd simd,
                    Generator generator = Generator::xoshiro);

    /// The next `count` points.
    void fill(Bits& bits, std::size_t count);

private:
    /// Null beyond the 3,667 dimensions that have direction numbers; such coordinates are plain random.
    const SobolDimension* dimension_;
    std::uint64_t scramble_;
    Stream jitter_;
    numerics::Simd simd_;
    std::size_t index_ = 0;
};

}  // namespace flawcast::random
