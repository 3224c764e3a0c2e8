// Random bits as a pure function of a key. Derive keys with hash(), never by adding to a seed.
#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "numerics/batch.hpp"
#include "numerics/simd.hpp"

namespace flawcast::random {

using Bits = numerics::ColumnOf<std::uint64_t>;

/// The top 52 bits k of a word stand for the probability (k + 1/2) 2^-52, which is never 0 or 1.
constexpr double probability_of(std::uint64_t word) {
    return (static_cast<double>(static_cast<std::int64_t>(word >> 12U)) + 0.5) * 0x1p-52;
}

enum class Generator {
    xoshiro,     ///< xoshiro256++ (Blackman and Vigna 2021) in eight lanes, whatever the vector width
    mt19937_64,  ///< Boost.Random's Mersenne Twister: the independent cross-check
};

class Stream {
public:
    Stream(std::uint64_t key, numerics::Simd simd, Generator generator = Generator::xoshiro);
    Stream(Stream&&) noexcept;
    Stream& operator=(Stream&&) noexcept;
    ~Stream();

    // Each call uses up `count` words, rounded up to a multiple of eight.
    void fill(Bits& bits, std::size_t count);
    void fill_uniform(numerics::Column& values, std::size_t count);
    void fill_normal(numerics::Column& values, std::size_t count);

private:
    struct Twister;

    alignas(64) std::array<std::uint64_t, 32> lanes_{};
    std::unique_ptr<Twister> twister_;
    numerics::Simd simd_;
};

void to_uniform(const Bits& bits, numerics::Column& values, std::size_t count);
void to_normal(const Bits& bits, numerics::Column& values, std::size_t count, numerics::Simd simd);

}  // namespace flawcast::random
