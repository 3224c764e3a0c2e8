#include "estimate/formula_problem.hpp"
#include "support/catch.hpp"

namespace flawcast::estimate {
namespace {

struct LeanCase {
    const char* name;
    numerics::Expr limit_state;
    std::size_t dimension;
    /// In closed form. The product of the probabilities of two regions is negligible.
    double pf;
    std::uint64_t most_evaluations;
};

Problem listed(const numerics::Expr& limit_state, std::size_t dimension) {
    Problem problem = formula_problem(limit_state, alike(dimension));
    problem.options.target_cov = 0.1;
    problem.options.negligible_pf = 1e-7;
    return problem;
}

}  // namespace

TEST_CASE("a lean pilot costs little, and its intervals hold the truth about 95 times in 100") {
    constexpr std::uint64_t seeds = 100;
    const std::vector<LeanCase> cases{
        {"far under the limit", 7 - normal_sum(0, 4), 4, tail(7), 2000},
        {"just over it", 5.1 - normal_sum(0, 4), 4, tail(5.1), 4000},
        {"two regions", min(4 - x(0), 4.2 - x(1)), 3, tail(4) + tail(4.2), 4000},
        {"a region to which no slope leads", min(0.01 * (7 - x(0)), exp(4 - normal_sum(1, 4)) - 1), 4,
         tail(7) + tail(4), 4000},
        {"the origin fails", -0.5 - x(0), 2, tail(-0.5), 4000},
    };
    std::size_t held = 0;
    for (const LeanCase& known : cases) {
        INFO(known.name);
        Problem problem = listed(known.limit_state, known.dimension);
        double sum = 0;
        double variance = 0;
        std::uint64_t evaluations = 0;
        for (std::uint64_t& seed = problem.options.seed; seed <= seeds; ++seed) {
            const Result result = solved(problem, Detail::lean);
            const Estimate& pf = result.estimates[0];
            REQUIRE(result.stopped == Stopped::target);
            REQUIRE((pf.se <= 0.1 * pf.value || pf.upper < problem.options.negligible_pf));
            // No bound may be false.
            REQUIRE(pf.upper > known.pf / 2);
            held += pf.lower <= known.pf && known.pf <= pf.upper ? 1 : 0;
            sum += pf.value;
            variance += pf.se * pf.se;
            evaluations += result.evaluations;
        }
        CHECK(errors_off({sum, std::sqrt(variance)}, seeds * known.pf) < 4);
        CHECK(evaluations / seeds <= known.most_evaluations);
    }
    CHECK_THAT(static_cast<double>(held) / static_cast<double>(seeds * cases.size()), WithinAbs(0.95, 0.035));
}

TEST_CASE("a case that a lean pilot cannot serve gets the thorough one") {
    SECTION("its failures are too few for its trials") {
        const Result result = solved(listed(square(x(0) - 3) + square(x(1)) - 1e-4, 2), Detail::lean);
        // The density is all but constant over so small a disc.
        CHECK(errors_off(result.estimates[0], std::exp(-4.5) * 1e-4 / 2) < 4);
        CHECK(result.samples >= 8192);
    }
    SECTION("it has many dimensions") {
        const Problem problem = listed(4 - normal_sum(0, 40), 40);
        CHECK(solved(problem, Detail::lean).estimates[0].value == solved(problem).estimates[0].value);
    }
}

}  // namespace flawcast::estimate
