#include "fracture/growth/rainflow.hpp"

#include <algorithm>
#include <cmath>

#include "base/hash.hpp"
#include "support/catch.hpp"

namespace flawcast::fracture {
namespace {

using RangesAndPeaks = std::vector<std::pair<double, double>>;

RangesAndPeaks rainflow_of(const std::vector<double>& loads) {
    RangesAndPeaks cycles;
    RainflowCounter counter([&](double range, double peak) { cycles.emplace_back(range, peak); });
    for (const double load : loads) {
        counter.add(load);
    }
    counter.finish();
    std::sort(cycles.begin(), cycles.end());
    return cycles;
}

TEST_CASE("the example of ASTM E1049 gives its cycles as a history that repeats") {
    CHECK(rainflow_of({-2, 1, -3, 5, -1, 3, -4, 4, -2}) == RangesAndPeaks{{3, 1}, {4, 3}, {7, 4}, {9, 5}});
    CHECK(rainflow_of({5, 7, 4}) == RangesAndPeaks{{3, 7}});
    CHECK(rainflow_of({1, 2, 2, 3, 4}) == RangesAndPeaks{{3, 4}});
    CHECK(rainflow_of({2, 2, 2}).empty());
}

TEST_CASE("a repeating history has the same cycles from any start, and they add up to its whole travel") {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        std::vector<double> loads(2 + seed % 40);
        double travel = 0;
        for (std::size_t i = 0; i < loads.size(); ++i) {
            loads[i] = static_cast<double>(hash(seed, i) % 9);
        }
        for (std::size_t i = 0; i < loads.size(); ++i) {
            travel += std::abs(loads[i] - loads[(i + 1) % loads.size()]);
        }
        const RangesAndPeaks cycles = rainflow_of(loads);
        for (const auto& [range, peak] : cycles) {
            travel -= 2 * range;
        }
        CHECK(travel == 0);
        std::rotate(loads.begin(), loads.begin() + static_cast<std::ptrdiff_t>(loads.size() / 2),
                    loads.end());
        CHECK(rainflow_of(loads) == cycles);
        std::reverse(loads.begin(), loads.end());
        CHECK(rainflow_of(loads) == cycles);
    }
}

}  // namespace
}  // namespace flawcast::fracture
