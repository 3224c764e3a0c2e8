#include "random/stream.hpp"

#include <cmath>
#include <set>

#include "base/hash.hpp"
#include "random/sobol.hpp"
#include "support/catch.hpp"
#include "support/simd.hpp"

namespace flawcast::random {
namespace {

TEST_CASE("a uniform draw is never 0 or 1") {
    CHECK(probability_of(0) == 0x1p-53);
    CHECK(probability_of(~std::uint64_t{0}) == 1 - 0x1p-53);
}

TEST_CASE("streams are the same on every instruction set") {
    Bits expected;
    SobolCoordinate(3, 7, numerics::Simd::portable).fill(expected, expected.size());
    for (const numerics::Simd simd : supported_simds()) {
        Bits bits;
        SobolCoordinate(3, 7, simd).fill(bits, bits.size());
        CHECK(bits == expected);
    }
}

TEST_CASE("streams with neighbouring keys are normal and unrelated") {
    const auto generator = GENERATE(Generator::xoshiro, Generator::mt19937_64);
    constexpr std::uint64_t streams = 400;
    const double count = streams * numerics::batch_size;
    std::array<double, 4> sums{};
    numerics::Column previous{};
    numerics::Column values{};
    for (std::uint64_t key = 0; key < streams; ++key) {
        Stream(key, numerics::best_simd(), generator).fill_normal(values, values.size());
        for (std::size_t i = 0; i < values.size(); ++i) {
            sums[0] += values[i];
            sums[1] += (values[i] * values[i] - 1) / std::sqrt(2);
            sums[2] += values[i] * previous[i];
            sums[3] += values[i] * values[(i + 1) % values.size()];
        }
        previous = values;
    }
    for (const double sum : sums) {
        CHECK(std::abs(sum) < 4 * std::sqrt(count));
    }
}

TEST_CASE("scrambled Sobol' points keep their strata") {
    // The first two coordinates put one of 2^m points in every box of area 2^-m; any one is evenly spread.
    const std::size_t step = GENERATE(256U, 64U);
    const std::size_t dimension = GENERATE(1U, 200U);
    SobolCoordinate first(0, 11, numerics::best_simd());
    SobolCoordinate second(dimension, 12, numerics::best_simd());
    std::array<std::set<std::uint64_t>, 3> boxes;
    for (std::size_t done = 0; done < 4096; done += step) {
        Bits x;
        Bits y;
        first.fill(x, step);
        second.fill(y, step);
        for (std::size_t i = 0; i < step; ++i) {
            boxes[0].insert(x[i] >> 52U);
            boxes[1].insert(y[i] >> 52U);
            boxes[2].insert((x[i] >> 59U) << 7U | y[i] >> 57U);
        }
    }
    CHECK(boxes[0].size() == 4096);
    CHECK(boxes[1].size() == 4096);
    CHECK((dimension != 1 || boxes[2].size() == 4096));
}

TEST_CASE("scrambled Sobol' sums are unbiased, with the variance of nested scrambling") {
    // In one dimension nested scrambling is stratified sampling: the mean of n points has variance 1 / (12
    // n^3).
    constexpr std::uint64_t replicates = 2000;
    constexpr double points = 64;
    double sum = 0;
    double squares = 0;
    for (std::uint64_t replicate = 0; replicate < replicates; ++replicate) {
        Bits bits;
        SobolCoordinate(2, hash(5, replicate), numerics::best_simd()).fill(bits, 64);
        double error = 0;
        for (std::size_t i = 0; i < 64; ++i) {
            error += (probability_of(bits[i]) - 0.5) / points * std::sqrt(12 * points * points * points);
        }
        sum += error;
        squares += error * error;
    }
    CHECK(std::abs(sum) < 4 * std::sqrt(replicates));
    CHECK_THAT(squares / replicates, WithinAbs(1, 4 * std::sqrt(2.0 / replicates)));
}

}  // namespace
}  // namespace flawcast::random
