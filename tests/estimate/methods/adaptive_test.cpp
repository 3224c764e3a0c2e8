#include "estimate/formula_problem.hpp"
#include "estimate/mixture/mixture.hpp"
#include "estimate/samplers/proposal.hpp"
#include "estimate/samplers/sampling.hpp"
#include "support/catch.hpp"

namespace flawcast::estimate {
namespace {

using numerics::Expr;

struct KnownProblem {
    const char* name;
    Expr limit_state;
    std::vector<random::Variable> variables;
    double pf;
};

/// Each has a closed form. Where two regions are independent, the product of their probabilities is
/// negligible.
std::vector<KnownProblem> small_problems() {
    return {
        {"a plane", 6 - normal_sum(0, 4), alike(4), tail(6)},
        {"far out", 14 - normal_sum(0, 2), alike(2), tail(14)},
        {"four regions", 4.5 - max(abs(x(0)), abs(x(1))), alike(2), 4 * tail(4.5)},
        {"a step", select(normal_sum(0, 3) > 5, -1, 1), alike(3), tail(5)},
        {"a hidden corner", min(5.5 - x(0), select(both(x(1) > 3.5, x(2) > 3.5), -1, 10)), alike(3),
         tail(5.5) + tail(3.5) * tail(3.5)},
        {"a misleading slope", min(0.01 * (5.5 - x(0)), exp(5 - x(1)) - 1), alike(2), tail(5.5) + tail(5)},
        {"a simplex", x(0) + x(1) + x(2) - 0.01, alike(3, random::uniform(0, 1)), 1e-6 / 6},
        {"only the middle fails", square(x(0)) + square(x(1)) - 1e-4, alike(2), -std::expm1(-1e-4 / 2)},
        {"common", 0.3 - x(0), alike(1), tail(0.3)},
    };
}

Expr largest_of(std::size_t count) {
    Expr largest = x(0);
    for (std::size_t slot = 1; slot < count; ++slot) {
        largest = max(largest, x(slot));
    }
    return largest;
}

}  // namespace

TEST_CASE("auto's intervals hold the truth about 95 times in 100") {
    constexpr int seeds = 60;
    const auto executor = execution::make_thread_executor(1);
    int held_in_all = 0;
    const auto problems = small_problems();
    for (const KnownProblem& known : problems) {
        Problem problem = formula_problem(known.limit_state, known.variables);
        int held = 0;
        double sum = 0;
        for (problem.options.seed = 1; problem.options.seed <= seeds; ++problem.options.seed) {
            const Result result = solve(problem, Detail::probabilities, *executor);
            const Estimate& pf = result.estimates[0];
            REQUIRE(pf.se <= 0.01 * pf.value);
            REQUIRE(result.evaluations < 300'000);
            held += pf.lower <= known.pf && known.pf <= pf.upper ? 1 : 0;
            sum += pf.value;
        }
        INFO(known.name);
        CHECK(held >= 51);
        CHECK_THAT(sum / seeds, WithinRel(known.pf, 4 * 0.01 / std::sqrt(seeds)));
        held_in_all += held;
    }
    CHECK_THAT(held_in_all / static_cast<double>(seeds * problems.size()), WithinAbs(0.95, 0.03));
}

TEST_CASE("auto finds every region in many dimensions") {
    const auto known =
        GENERATE(KnownProblem{"two opposite planes", 5 - abs(normal_sum(0, 100)), alike(100), 2 * tail(5)},
                 KnownProblem{"a plane behind a step", min(5 - x(0), select(normal_sum(1, 20) > 5, -1, 10)),
                              alike(20), 2 * tail(5)},
                 KnownProblem{"forty in series", 5 - largest_of(40), alike(40), 40 * tail(5)});
    INFO(known.name);
    const Result result = solved(formula_problem(known.limit_state, known.variables));
    CHECK(errors_off(result.estimates[0], known.pf) < 4);
    CHECK(result.evaluations < 500'000);
}

TEST_CASE("a region too thin for any mixture is left to subset simulation, or warned of") {
    // A ring: the squared radius of two standard normals is exponential with mean 2.
    const Expr ring = abs(square(x(0)) + square(x(1)) - 9) - 1e-4;
    Problem problem = formula_problem(ring, alike(2));
    problem.options.target_cov = 0.05;
    const Result result = solved(problem);
    CHECK(result.details.text("estimator/name") == "subset simulation");
    CHECK(errors_off(result.estimates[0], 1e-4 * std::exp(-4.5)) < 4);

    problem.options.method = Method::importance;
    problem.options.samples = 100'000;
    CHECK(warns(solved(problem), "unreliable_weights"));
}

TEST_CASE("a region that only the main phase meets leads to a new pilot") {
    // A disc of radius 0.03, to which no slope leads. The density is all but even over it.
    const Expr disc = square(x(0) + 1) + square(x(1) - 1) < 0.03 * 0.03;
    const double pf = tail(3.3) + 0.03 * 0.03 / 2 * std::exp(-1);
    Problem problem = formula_problem(select(disc, -1, 3.3 - x(0)), alike(2));
    problem.options.target_cov = 0.003;
    for (problem.options.seed = 1; problem.options.seed <= 40; ++problem.options.seed) {
        const Result result = solved(problem);
        if (result.details.texts("estimator/notes").front().starts_with("Sampling met weights")) {
            CHECK(errors_off(result.estimates[0], pf) < 4);
            CHECK(result.samples < 1'000'000);
            return;
        }
    }
    FAIL("no seed began again");
}

TEST_CASE("subset simulation is unbiased") {
    const auto known = GENERATE(
        KnownProblem{"a plane", 5 - normal_sum(0, 5), alike(5), tail(5)},
        KnownProblem{"two sides", 3.5 - max(x(0), -1.1 * x(0)), alike(1), tail(3.5) + tail(3.5 / 1.1)},
        KnownProblem{"common", -1 - x(0), alike(1), tail(-1)});
    INFO(known.name);
    Problem problem = formula_problem(known.limit_state, known.variables, Method::subset);
    problem.options.target_cov = 0.02;
    const Result result = solved(problem);
    CHECK(result.stopped == Stopped::target);
    CHECK(errors_off(result.estimates[0], known.pf) < 4);
    CHECK_FALSE(warns(result, "missed_region"));
}

TEST_CASE("subset simulation keeps its errors honest at a loose target") {
    Problem problem = formula_problem(5.5 - normal_sum(0, 3), alike(3), Method::subset);
    problem.options.target_cov = 0.3;
    double squares = 0;
    for (problem.options.seed = 1; problem.options.seed <= 12; ++problem.options.seed) {
        const Result result = solved(problem);
        squares += std::pow(errors_off(result.estimates[0], tail(5.5)), 2);
        CHECK(result.effective_failures > 10'000);
    }
    // The 99 % point of chi-squared.
    CHECK(squares < 26.2);
}

TEST_CASE("subset simulation warns of a region to which the margin does not lead") {
    Problem problem = formula_problem(select(x(1) > 5.5, -1, 7 - x(0)), alike(2), Method::subset);
    problem.options.target_cov = 0.1;
    CHECK(warns(solved(problem), "missed_region"));
}

TEST_CASE(
    "every sampling method takes exactly the samples asked for, and gives the same bits on any threads") {
    const Method method = GENERATE(Method::automatic, Method::importance, Method::subset, Method::sobol);
    Problem problem = formula_problem(3 - abs(normal_sum(0, 3)), alike(3), method);
    problem.options.samples = 20'011;
    const Result one = solved(problem);
    const Result many = solved(problem, Detail::full, 3);
    CHECK(one.samples == 20'011);
    CHECK(one.stopped == Stopped::samples);
    CHECK(errors_off(one.estimates[0], 2 * tail(3)) < 4);
    CHECK(many.estimates[0].value == one.estimates[0].value);
    CHECK(many.estimates[0].se == one.estimates[0].se);
    CHECK(many.evaluations == one.evaluations);
}

TEST_CASE("an unused variable changes no bit of pf") {
    const Result without = solved(formula_problem(5 - x(0) - x(1), alike(2)));
    const Result with = solved(formula_problem(5 - x(0) - x(2), alike(3)));
    CHECK(with.estimates[0].value == without.estimates[0].value);
}

TEST_CASE("a probability of exactly 0 or 1 ends promptly, with a bound") {
    const Method method = GENERATE(Method::automatic, Method::monte_carlo, Method::subset);
    const std::size_t count = GENERATE(0, 1);
    const Expr positive = count == 0 ? Expr(1) : x(0) + 1;
    const auto variables = alike(count, random::uniform(0, 1));

    const Result never = solved(formula_problem(positive, variables, method), Detail::full);
    CHECK(never.stopped == Stopped::samples);
    CHECK(never.estimates[0].value == 0);
    CHECK_THAT(never.estimates[0].upper,
               WithinRel(-std::log(0.025) / static_cast<double>(never.samples), 1e-3));
    CHECK(warns(never, "no_failures"));

    const Result always = solved(formula_problem(-positive, variables, method), Detail::full);
    CHECK(always.stopped == Stopped::target);
    CHECK(always.estimates[0].value == 1);
    CHECK(always.estimates[0].lower < 1);
    CHECK(warns(always, "all_failures"));
}

TEST_CASE("a limit state that only touches 0 never fails") {
    const Result result = solved(formula_problem(square(x(0) - 1), alike(1)));
    CHECK(result.estimates[0].value == 0);
    CHECK(result.stopped == Stopped::samples);
}

TEST_CASE("a spent budget gives the estimate so far, and says so") {
    Problem problem = formula_problem(5 - x(0), alike(1));
    problem.options.target_cov = 1e-6;
    problem.options.max_samples = 30'000;
    const Result result = solved(problem);
    CHECK(result.stopped == Stopped::budget);
    CHECK(result.samples == 30'000);
    CHECK(errors_off(result.estimates[0], tail(5)) < 4);
    CHECK(warns(result, "budget"));
}

TEST_CASE("a limit state that is not a number fails, as nonphysical") {
    const Problem problem = formula_problem(sqrt(x(0) + 4) + 1, alike(1));
    results::Tree tree;
    write_results(problem, solved(problem), tree);
    CHECK(errors_off(tree.estimate("modes/nonphysical"), tail(4)) < 4);
    CHECK(tree.number("modes/limit_state") == 0);
    CHECK(tree.number("modes/limit_state_upper") <= tree.number("pf_upper"));
    REQUIRE(tree.warnings().size() == 1);
    CHECK(tree.warnings()[0].code == "nonphysical");
}

TEST_CASE("weighted draws from any mixture give the population's probabilities") {
    const Gaussian tilted{{1, -2, 0.5}, {0.7, 1, 1.3}, {{unit({1, 1, 0}), 0.4}, {unit({1, -1, 2}), 1.8}}};
    const Proposal proposal{std::make_shared<const Mixture>(
        Coordinates{0, 1, 3},
        std::vector<MixtureComponent>{{3, tilted}, {1, spherical_gaussian(Vector(3))}})};
    Problem problem = formula_problem(1 - (x(0) - x(1) + x(2) + x(3)) / 2, alike(4));
    problem.options.samples = 200'000;
    const auto executor = execution::make_thread_executor(1);
    const Result result = sample(problem, importance_sampling(problem, proposal, "test"), "test", *executor);
    CHECK(errors_off(result.estimates[0], tail(1)) < 4);

    problem.options.stored_failures = 5000;
    const StoredDraw late =
        sample(problem, importance_sampling(problem, proposal, "test"), "test", *executor).failures.back();
    CHECK(point_of_draw(problem, proposal, "test", late.index) == late.values);
}

}  // namespace flawcast::estimate
