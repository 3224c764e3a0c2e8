#include "numerics/batch_roots.hpp"

#include <cmath>
#include <functional>

#include "support/catch.hpp"

namespace flawcast::numerics {
namespace {

using Catch::Matchers::WithinAbs;

struct Solved {
    Column roots;
    int evaluations = 0;
};

/// Draw i solves shape(x) = i between 0 and 10.
Solved solve_levels(const std::function<double(double)>& shape, std::size_t count) {
    Solved solved{};
    const auto function = [&](const Column& x, std::span<const std::uint32_t> /*open*/, Column& values) {
        ++solved.evaluations;
        for (std::size_t i = 0; i < count; ++i) {
            const double excess = shape(x[i]) - static_cast<double>(i);
            values[i] = std::abs(excess) < 1e-12 ? 0 : excess;
        }
    };
    BracketEnd low{};
    BracketEnd high{};
    high.x.fill(10);
    function(low.x, {}, low.value);
    function(high.x, {}, high.value);
    solved.evaluations = 0;
    solved.roots = find_roots(function, low, high, count);
    return solved;
}

TEST_CASE("a straight line is solved in one step, and a draw with no sign change gets NaN") {
    const Solved solved = solve_levels([](double x) { return 0.5 * x - 0.25; }, 6);
    CHECK(solved.evaluations == 1);
    CHECK_THAT(solved.roots[3], WithinAbs(6.5, 1e-12));
    CHECK(std::isnan(solved.roots[5]));
}

TEST_CASE("roots of a steep curve are its inverse, whatever else is in the batch") {
    const auto shape = [](double x) { return std::exp(x) - 2; };
    const Solved many = solve_levels(shape, batch_size);
    for (std::size_t i = 0; i < batch_size; ++i) {
        CHECK_THAT(many.roots[i], WithinAbs(std::log(static_cast<double>(i) + 2), 1e-11));
    }
    CHECK(solve_levels(shape, 2).roots[1] == many.roots[1]);
}

TEST_CASE("a jump is located") {
    CHECK_THAT(solve_levels([](double x) { return x < 3.3 ? -1e-3 : 5; }, 1).roots[0], WithinAbs(3.3, 1e-12));
}

}  // namespace
}  // namespace flawcast::numerics
