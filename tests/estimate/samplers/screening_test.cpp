// Expected counts are those of the same draws in double precision.
#include "estimate/samplers/screening.hpp"

#include "estimate/formula_problem.hpp"
#include "support/simd.hpp"
#include "support/unscreened.hpp"

namespace flawcast::estimate {
namespace {

using testing::screens_alike;

TEST_CASE("screening changes no count, with any sampler and instruction set") {
    Problem problem =
        formula_problem(x(0) - x(1) * sqrt(x(2)), {{"resistance", "1", random::weibull(5, 10, 2)},
                                                   {"load", "1", random::gumbel(3, 0.6)},
                                                   {"size", "1", random::normal(2, 0.7)}});
    for (const numerics::Simd simd : supported_simds()) {
        problem.simd = simd;
        CHECK(screens_alike(problem));
    }
    CHECK(screens_alike(problem, sobol_sampling));
    CHECK(screens_alike(problem, latin_hypercube_sampling));
}

TEST_CASE("screening changes no count with correlated, discrete and unused inputs") {
    const std::vector<random::Variable> variables{{"a", "1", random::lognormal(2, 0.3)},
                                                  {"b", "1", random::gumbel(2, 0.5)},
                                                  {"c", "1", random::empirical({0.5, 1, 1.1, 1.4, 2})},
                                                  {"unused", "1", random::uniform(0, 1)}};
    CHECK(screens_alike(formula_problem(x(0) - x(1) * x(2), variables, Method::monte_carlo, {{0, 1, 0.6}})));
}

TEST_CASE("a failure region that the trial cannot see is still counted") {
    // It is a window 4e-5 wide, and another beyond the tables.
    const Problem problem = formula_problem(min(abs(x(0) - 0.3) - 5e-5, 4.1 - x(1)), alike(2));
    CHECK(screens_alike(problem));
}

TEST_CASE("a problem that single precision would get wrong, or not speed up, is not screened") {
    const auto is_screened = [](const numerics::Expr& margin, const random::Distribution& each) {
        return screens_alike(formula_problem(margin, alike(2, each)));
    };
    CHECK(is_screened(x(0) - x(1) + 4, random::normal(10, 1)));
    CHECK_FALSE(is_screened(x(0) - x(1) + 4, random::normal(1e9, 1)));
    CHECK_FALSE(is_screened(x(0) - x(1) + 4e-44, random::normal(1e-43, 1e-44)));
    CHECK_FALSE(is_screened(x(0) * x(1) - 5e41, random::normal(1e21, 1e20)));
    CHECK_FALSE(is_screened(x(0) - x(1), random::normal(10, 1)));

    Problem cross_check = formula_problem(x(0) + 3, alike(1));
    cross_check.options.generator = random::Generator::mt19937_64;
    CHECK_FALSE(screens_alike(cross_check));
}

}  // namespace
}  // namespace flawcast::estimate
