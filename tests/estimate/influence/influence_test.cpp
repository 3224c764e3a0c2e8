#include <numbers>

#include "estimate/formula_problem.hpp"
#include "estimate/influence/epistemic_distribution.hpp"
#include "support/catch.hpp"

namespace flawcast::estimate {
namespace {

results::Tree sensitivities(Problem problem) {
    problem.options.sensitivity = true;
    return solved(problem, Detail::full).details;
}

void check_close(const results::Tree& tree, const std::string& path, double truth, double largest_error) {
    INFO(path);
    const Estimate estimate = tree.estimate(path);
    CHECK(errors_off(estimate, truth) < 4);
    CHECK(estimate.se < largest_error);
}

}  // namespace

TEST_CASE("Sobol' indices match those of the Ishigami function") {
    constexpr double pi = std::numbers::pi;
    const auto tree =
        sensitivities(formula_problem(sin(x(0)) + 7 * square(sin(x(1))) + 0.1 * pow(x(2), 4) * sin(x(0)),
                                      alike(4, random::uniform(-pi, pi))));
    const double first = std::pow(1 + 0.1 * std::pow(pi, 4) / 5, 2) / 2;
    const double second = 49.0 / 8;
    const double joint = 0.01 * std::pow(pi, 8) * 8 / 225;
    const double variance = first + second + joint;
    check_close(tree, "sensitivity/first_order/x0", first / variance, 0.005);
    check_close(tree, "sensitivity/first_order/x1", second / variance, 0.005);
    check_close(tree, "sensitivity/first_order/x2", 0, 0.005);
    check_close(tree, "sensitivity/total/x0", (first + joint) / variance, 0.005);
    check_close(tree, "sensitivity/total/x2", joint / variance, 0.005);
    for (const std::string kind : {"first_order", "total", "elasticity_mean", "elasticity_sd"}) {
        CHECK(tree.number("sensitivity/" + kind + "/x3") == 0);
    }
}

TEST_CASE("Sobol' indices of correlated inputs are those of the conditional variances") {
    // The sum has variance 4 + 1 + 2 = 7.
    const auto tree =
        sensitivities(formula_problem(9 - 2 * x(0) - x(1), alike(2), Method::form, {{0, 1, 0.5}}));
    check_close(tree, "sensitivity/first_order/x0", 2.5 * 2.5 / 7, 0.005);
    check_close(tree, "sensitivity/first_order/x1", 2.0 * 2.0 / 7, 0.005);
    check_close(tree, "sensitivity/total/x0", 4 * 0.75 / 7, 0.005);
    check_close(tree, "sensitivity/total/x1", 0.75 / 7, 0.005);
}

TEST_CASE("elasticities match the closed form for resistance against load") {
    const auto tree = sensitivities(
        formula_problem(x(0) - x(1), {{"r", "1", random::normal(40, 3)}, {"s", "1", random::normal(15, 4)}}));
    // beta is 5, and ln pf falls with it at this rate.
    const double rate = random::normal_pdf(5) / tail(5);
    check_close(tree, "sensitivity/elasticity_mean/r", -rate * 40 / 5, 0.5);
    check_close(tree, "sensitivity/elasticity_mean/s", rate * 15 / 5, 0.2);
    check_close(tree, "sensitivity/elasticity_sd/r", rate * 5 * 0.36, 0.1);
    check_close(tree, "sensitivity/elasticity_sd/s", rate * 5 * 0.64, 0.2);
}

TEST_CASE("epistemic quantiles match the closed form, with a correlated input") {
    auto variables = alike(2);
    variables[1].epistemic = true;
    const Result result = solved(
        formula_problem(4 - x(0) - 0.2 * x(1), variables, Method::automatic, {{0, 1, 0.3}}), Detail::full);
    for (const auto& [name, z] : {std::pair{"p05", -1.6448536}, {"p50", 0.0}, {"p95", 1.6448536}}) {
        const double truth = tail((4 - 0.5 * z) / std::sqrt(1 - 0.09));
        check_close(result.details, std::string("epistemic/") + name, truth, 0.06 * truth);
    }
    CHECK(errors_off(result.estimates[0], tail(4 / std::sqrt(1 + 0.04 + 0.12))) < 4);
}

TEST_CASE("the noise of the inner estimates stays out of the epistemic spread") {
    constexpr double true_sd = 0.1;
    constexpr double noise = 0.1;
    random::Stream stream(1, numerics::best_simd());
    std::vector<EpistemicDistribution::Point> points;
    for (numerics::Column draws; points.size() < 8192;) {
        stream.fill_normal(draws, draws.size());
        for (std::size_t i = 0; i < draws.size(); i += 2) {
            const double value = 1e-4 * std::exp(true_sd * draws[i] + noise * draws[i + 1]);
            points.push_back({value, noise * value});
        }
    }
    const EpistemicDistribution spread(points);
    const double width = std::log(spread.quantile(0.95).value / spread.quantile(0.05).value);
    CHECK_THAT(width, WithinRel(2 * 1.6448536 * true_sd, 0.06));
}

TEST_CASE("the likelihood of findings weighs the epistemic points") {
    std::vector<EpistemicDistribution::Point> points;
    for (int i = 0; i < 512; ++i) {
        const double value = (i + 0.5) / 512;
        points.push_back({value, 0, value});
    }
    // The density is proportional to the value, so the distribution function is its square.
    CHECK_THAT(EpistemicDistribution(points).quantile(0.5).value, WithinRel(std::sqrt(0.5), 1e-4));
}

}  // namespace flawcast::estimate
