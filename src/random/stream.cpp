#include "random/stream.hpp"

#include <algorithm>

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/seed_seq.hpp>

#include "base/contract.hpp"
#include "base/hash.hpp"
#include "numerics/kernels.hpp"
#include "random/quantile_tables.hpp"

namespace flawcast::random {

struct Stream::Twister {
    boost::random::mt19937_64 engine;
};

Stream::Stream(std::uint64_t key, numerics::Simd simd, Generator generator) : simd_(simd) {
    boost::random::seed_seq sequence{static_cast<std::uint32_t>(key), static_cast<std::uint32_t>(key >> 32U)};
    if (generator == Generator::mt19937_64) {
        twister_ = std::make_unique<Twister>(Twister{boost::random::mt19937_64(sequence)});
        return;
    }
    // The sequence gives one lane's 256 bits; hashing spreads them over the lanes at a fraction of its cost.
    std::array<std::uint32_t, 8> seeds{};
    sequence.generate(seeds.begin(), seeds.end());
    for (std::size_t i = 0; i < lanes_.size(); ++i) {
        const std::size_t word = i / 8;
        lanes_[i] = hash(std::uint64_t{seeds[2 * word]} << 32U | seeds[2 * word + 1], i);
    }
}

Stream::Stream(Stream&&) noexcept = default;
Stream& Stream::operator=(Stream&&) noexcept = default;
Stream::~Stream() = default;

void Stream::fill(Bits& bits, std::size_t count) {
    FLAWCAST_EXPECT(count <= bits.size());
    if (twister_) {
        std::generate_n(bits.begin(), (count + 7) / 8 * 8, std::ref(twister_->engine));
    } else {
        kernels_for(simd_).random_bits(lanes_.data(), bits.data(), count);
    }
}

void Stream::fill_uniform(numerics::Column& values, std::size_t count) {
    Bits bits;
    fill(bits, count);
    to_uniform(bits, values, count);
}

void Stream::fill_normal(numerics::Column& values, std::size_t count) {
    Bits bits;
    fill(bits, count);
    to_normal(bits, values, count, simd_);
}

void to_uniform(const Bits& bits, numerics::Column& values, std::size_t count) {
    std::transform(bits.data(), bits.data() + count, values.data(), probability_of);
}

void to_normal(const Bits& bits, numerics::Column& values, std::size_t count, numerics::Simd simd) {
    static const Distribution standard = normal(0, 1);
    values_from_bits(standard, bits, values, count, simd);
}

}  // namespace flawcast::random
