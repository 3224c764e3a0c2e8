// Expected values are those of the tables in double precision, which distribution_test.cpp holds to
// Boost.Math.
#include "random/single_quantiles.hpp"

#include <algorithm>
#include <cmath>

#include "base/hash.hpp"
#include "random/quantile_tables.hpp"
#include "support/catch.hpp"
#include "support/simd.hpp"

namespace flawcast::random {
namespace {

/// Half of the words are plain. The others lie in every octave of either tail, and on or just under the
/// start of a piece.
Bits searching_words(std::uint64_t key) {
    Bits bits{};
    for (std::size_t i = 0; i < bits.size(); ++i) {
        const std::uint64_t word = hash(key, i);
        const std::uint64_t tail = i % 4 == 1 ? word : (word >> 59U << 59U) - (i % 8 == 3 ? 1 : 0);
        const std::uint64_t lower = tail >> (1 + hash(i, key) % 18);
        bits[i] = i % 2 == 0 ? word : (hash(word, 0) % 2 == 0 ? lower : ~lower);
    }
    return bits;
}

TEST_CASE("a value in single precision is within its stated error of that in double") {
    const std::vector<Distribution> distributions{
        normal(200, 20),   normal(0, 1),          normal(1e9, 1),        lognormal(1.5, 0.4),
        lognormal(-29, 2), weibull(4, 70, 20),    weibull(0.6, 1),       gumbel(3, 0.5),
        exponential(2),    uniform(0, 1),         uniform(-3, 1),        log_uniform(1e-2, 1),
        gamma(0.8, 3),     beta(2, 3, 10, 11),    triangular(0, 0.1, 1), normal(1, 1).truncated(0, 2),
        lognormal(0, 1),   triangular(0, 0.7, 1), empirical({4, 4, 4})};
    for (std::size_t i = 0; i < distributions.size(); ++i) {
        INFO("distribution " << i);
        const SingleQuantiles table = SingleQuantiles::of(distributions[i]).value_or(SingleQuantiles());
        const numerics::Enclosure& bounds = table.enclosure();
        REQUIRE(bounds.relative > 0);
        CHECK(bounds.error() < 1e-4 * bounds.magnitude());
        for (const numerics::Simd simd : supported_simds()) {
            std::size_t plain_marked = 0;
            std::size_t wrong = 0;
            for (std::uint64_t key = 0; key < 40; ++key) {
                const Bits bits = searching_words(key);
                numerics::Column exact;
                numerics::SingleColumn single;
                numerics::Marks marks{};
                values_from_bits(distributions[i], bits, exact, bits.size(), simd);
                table.fill(bits, single, marks, simd);
                for (std::size_t draw = 0; draw < bits.size(); ++draw) {
                    const double x = exact[draw];
                    const bool is_marked = (marks[draw / 64] >> draw % 64 & 1U) != 0;
                    const bool holds = bounds.low <= x && x <= bounds.high &&
                                       std::abs(single[draw] - x) <= bounds.error_at(std::abs(x));
                    plain_marked += is_marked && draw % 2 == 0 ? 1 : 0;
                    wrong += is_marked || holds ? 0 : 1;
                }
            }
            CHECK(wrong == 0);
            CHECK(plain_marked < 60);
        }
    }
}

TEST_CASE("a distribution with steps, or beyond the range of floats, gets no table in single precision") {
    CHECK_FALSE(SingleQuantiles::of(empirical({1, 2, 3, 4, 5, 6, 7})));
    CHECK_FALSE(SingleQuantiles::of(normal(1e40, 1e39)));
    CHECK_FALSE(SingleQuantiles::of(normal(1e-40, 1e-41)));
}

}  // namespace
}  // namespace flawcast::random
