#include "analysis/solve/crossing.hpp"

#include <cmath>
#include <random>

#include "support/catch.hpp"

namespace {

using flawcast::infinity;
using flawcast::analysis::Crossing;
using flawcast::analysis::Effort;
using flawcast::analysis::Excess;
using flawcast::analysis::find_crossing;
using flawcast::analysis::Finding;
using flawcast::analysis::Side;

Crossing crossing_of(const std::function<double(double)>& exact) {
    return find_crossing([&](double place, Effort /*effort*/) { return Excess{exact(place)}; });
}

}  // namespace

TEST_CASE("the interval of a crossing covers it 95 times in 100, after few trials") {
    constexpr int searches = 2000;
    std::mt19937_64 stream(GENERATE(1U, 2U));
    std::uniform_real_distribution<double> uniform;
    std::normal_distribution<double> normal;
    int covered = 0;
    int trials = 0;
    int full_trials = 0;
    for (int search = 0; search < searches; ++search) {
        const double root = 0.05 + 0.9 * uniform(stream);
        const double slope = (search % 2 == 0 ? 1 : -1) * (2 + 10 * uniform(stream));
        const double bend = 4 * uniform(stream) - 2;
        const Crossing found = find_crossing([&](double place, Effort effort) {
            ++trials;
            full_trials += effort == Effort::full ? 1 : 0;
            const double se = effort == Effort::full ? 0.0025 : 0.012;
            const double excess = slope * std::expm1(bend * (place - root)) / bend + se * normal(stream);
            // Far from the target a rough trial sees no failure, or nothing else.
            return std::abs(excess) > 6 ? Excess{excess * infinity} : Excess{excess, se};
        });
        REQUIRE(found.finding == Finding::found);
        REQUIRE(found.safe_side == (slope > 0 ? Side::below : Side::above));
        REQUIRE(found.place.se < 2.5 * 0.0025 / std::abs(slope));
        covered += found.place.lower <= root && root <= found.place.upper ? 1 : 0;
    }
    // Three standard errors of a share of 0.95 are 0.015.
    CHECK(covered > 0.935 * searches);
    CHECK(trials < 8 * searches);
    CHECK(full_trials < 1.5 * searches);
}

TEST_CASE("trials with no sampling error give the crossing closely") {
    const Crossing found = crossing_of([](double x) { return 8 * x * x * x - 1; });
    CHECK_THAT(found.place.value, WithinAbs(0.5, 1e-5));
}

TEST_CASE("a step is bracketed, and its safe end is the value") {
    const double height = GENERATE(1.0, infinity);
    const Crossing found = crossing_of([&](double x) { return x < 0.3 ? height : -height; });
    CHECK((found.is_step && found.safe_side == Side::above));
    CHECK((found.place.lower < 0.3 && 0.3 <= found.place.value && found.place.value < 0.30001));
}

TEST_CASE("a range with no one crossing gives no place") {
    const Crossing safe = crossing_of([](double x) { return x - 2; });
    CHECK((safe.finding == Finding::met_throughout && safe.safe_side == Side::below));
    const Crossing unsafe = crossing_of([](double x) { return 2 - x; });
    CHECK((unsafe.finding == Finding::exceeded_throughout && unsafe.safe_side == Side::above));
    CHECK(crossing_of([](double) { return -infinity; }).safe_side == Side::unknown);
    CHECK(crossing_of([](double x) { return 0.1 - std::abs(x - 0.5); }).finding == Finding::not_monotonic);

    const Crossing broken =
        crossing_of([](double x) { return x > 0 && x < 1 ? flawcast::undefined : x - 0.4; });
    CHECK(broken.finding == Finding::undecided);
    CHECK((std::isnan(safe.place.value) && std::isnan(unsafe.place.value) && std::isnan(broken.place.value)));
}
