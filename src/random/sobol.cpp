#include "random/sobol.hpp"

#include <array>
#include <stdexcept>
#include <vector>

#include <boost/random/sobol.hpp>

#include "base/contract.hpp"
#include "base/hash.hpp"
#include "numerics/kernels.hpp"

namespace flawcast::random {

/// Point 256 h + l is high[h] ^ low[l], with its first binary digit in the lowest bit.
struct SobolDimension {
    numerics::ColumnOf<std::uint16_t> low{};
    std::array<std::uint16_t, 256> high{};
};

namespace {

std::uint16_t leading_digits_reversed(std::uint64_t word) {
    unsigned digits = 0;
    for (unsigned digit = 0; digit < 16; ++digit) {
        digits |= static_cast<unsigned>(word >> (63 - digit) & 1U) << digit;
    }
    return static_cast<std::uint16_t>(digits);
}

std::vector<SobolDimension> tabulate_dimensions(std::size_t count) {
    std::vector<SobolDimension> dimensions(count);
    boost::random::sobol engine(count);
    for (unsigned digit = 0; digit < 16; ++digit) {
        // In the engine's Gray-code order, which omits the origin, this point is one direction number alone.
        engine.seed((std::uint64_t{2} << digit) - 2);
        for (SobolDimension& dimension : dimensions) {
            const std::uint16_t direction = leading_digits_reversed(engine());
            std::uint16_t* const points = digit < 8 ? dimension.low.data() : dimension.high.data();
            const std::size_t half = std::size_t{1} << (digit % 8);
            for (std::size_t i = 0; i < half; ++i) {
                points[half + i] = points[i] ^ direction;
            }
        }
    }
    return dimensions;
}

const SobolDimension* find_dimension(std::size_t index) {
    // Two tables, so that an ordinary study does not wait for thousands of dimensions.
    constexpr std::size_t few = 128;
    constexpr std::size_t all = boost::random::default_sobol_table::max_dimension;
    if (index < few) {
        static const auto first_dimensions = tabulate_dimensions(few);
        return &first_dimensions[index];
    }
    static const auto all_dimensions = tabulate_dimensions(all);
    return index < all ? &all_dimensions[index] : nullptr;
}

}  // namespace

SobolCoordinate::SobolCoordinate(std::size_t dimension, std::uint64_t key, numerics::Simd simd,
                                 Generator generator)
    : dimension_(find_dimension(dimension)),
      scramble_(hash(key, "scramble")),
      jitter_(key, simd, generator),
      simd_(simd) {}

void SobolCoordinate::fill(Bits& bits, std::size_t count) {
    if (index_ + count > most_points) {
        throw std::logic_error("a set of Sobol' points has run out");
    }
    FLAWCAST_EXPECT(count <= bits.size());
    // Below the 16th digit no two points share a prefix, so scrambling there is plain random bits.
    jitter_.fill(bits, count);
    if (dimension_ != nullptr && count > 0) {
        const auto scramble = kernels_for(simd_).scramble;
        if (index_ % 256 == 0) {
            scramble(dimension_->low.data(), dimension_->high[index_ / 256], scramble_, bits.data(), count);
        } else {
            numerics::ColumnOf<std::uint16_t> points{};
            for (std::size_t i = 0; i < count; ++i) {
                points[i] = dimension_->low[(index_ + i) % 256] ^ dimension_->high[(index_ + i) / 256];
            }
            scramble(points.data(), 0, scramble_, bits.data(), count);
        }
    }
    index_ += count;
}

}  // namespace flawcast::random
