#include <numbers>

#include "estimate/formula_problem.hpp"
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

}  // namespace flawcast::estimate
