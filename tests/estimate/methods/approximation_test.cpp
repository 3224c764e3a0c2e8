#include "estimate/methods/approximation.hpp"

#include <numbers>

#include "estimate/formula_problem.hpp"
#include "support/catch.hpp"

namespace flawcast::estimate {
namespace {

/// By the trapezoidal rule over the one curved direction.
double parabola_by_quadrature(double beta, double curvature) {
    double sum = 0;
    for (int i = -1200; i <= 1200; ++i) {
        const double v = i / 100.0;
        sum += random::normal_pdf(v) * tail(beta + curvature * v * v / 2) / 100;
    }
    return sum;
}

}  // namespace

TEST_CASE("FORM is exact for lognormal resistance against lognormal load") {
    const double log_ratio = GENERATE(2.5, 0.0, -0.6);
    const Result result = solved(formula_problem(x(0) - x(1),
                                                 {{"r", "1", random::lognormal(log_ratio, 0.3)},
                                                  {"s", "1", random::lognormal(0, 0.4)},
                                                  {"idle", "1", random::gumbel(1, 2)}},
                                                 Method::form),
                                 Detail::full);
    const double beta = log_ratio / 0.5;
    CHECK_THAT(result.details.number("design_point/beta"), WithinAbs(beta, 1e-6));
    CHECK_THAT(result.estimates[0].value, WithinRel(tail(beta), 1e-5));
    CHECK_THAT(result.details.number("design_point/importance/r"), WithinAbs(0.36, 1e-4));
    CHECK_THAT(result.details.number("design_point/values/s"), WithinRel(std::exp(0.4 * 0.8 * beta), 1e-3));
    CHECK(result.details.number("design_point/importance/idle") == 0);
    CHECK(std::isnan(result.estimates[0].se));
    CHECK(std::isnan(result.estimates[0].upper));
    CHECK(warns(result, "approximation"));
    CHECK(result.details.warnings().size() == 1);
}

TEST_CASE("the importance of correlated inputs does not depend on their order") {
    const std::size_t stronger = GENERATE(0, 1);
    const Result result = solved(formula_problem(9 - 2 * x(stronger) - x(1 - stronger), alike(3),
                                                 Method::form, {{0, 1, 0.5}, {1, 2, 0.4}}),
                                 Detail::full);
    CHECK_THAT(result.details.number("design_point/beta"), WithinRel(9 / std::sqrt(7), 1e-7));
    CHECK_THAT(result.details.number("design_point/importance/x" + std::to_string(stronger)),
               WithinAbs(0.8, 1e-6));
    CHECK(result.details.number("design_point/importance/x2") == 0);
}

TEST_CASE("FORM takes the nearest design point though the slope leads to another, and warns") {
    const Result result =
        solved(formula_problem(min(0.01 * (4.2 - x(0)), 4 + x(1)), alike(2), Method::form), Detail::full);
    CHECK_THAT(result.details.number("design_point/beta"), WithinRel(4, 1e-7));
    CHECK(result.details.number("design_point/count") == 2);
    CHECK(warns(result, "several_design_points"));
}

TEST_CASE("FORM still answers at a corner, at a step, and with no design point") {
    const auto beta_of = [](const numerics::Expr& limit_state) {
        return solved(formula_problem(limit_state, alike(3), Method::sorm), Detail::full)
            .details.number("design_point/beta");
    };
    CHECK_THAT(beta_of(max(3 - x(0), 8 - 2 * x(1))), WithinRel(5, 0.01));
    CHECK_THAT(beta_of(select(x(0) + 2 * x(1) > 9, -1, 1)), WithinRel(9 / std::sqrt(5), 0.01));

    CHECK(warns(solved(formula_problem(3 - min(x(0), x(1)), alike(2), Method::sorm)), "not_converged"));

    const Result none = solved(formula_problem(2 + sin(x(0)), alike(1), Method::form), Detail::full);
    CHECK(none.estimates[0].value == 0);
    CHECK(warns(none, "not_converged"));
}

TEST_CASE("the search for a design point on a staircase is short, and finds the nearest corner") {
    // Failure needs x0 + x1 + x2 >= 6.5. The step of x0 to the value v is at the normal score of (v - 1) / 5,
    // and the other two then need (6.5 - v) / sqrt(2). The step to 5 is the nearest corner.
    std::vector<random::Variable> variables = alike(3);
    variables[0].distribution = random::empirical({1, 2, 3, 4, 5});
    const Result result = solved(formula_problem(6.5 - x(0) - x(1) - x(2), variables, Method::form));
    const double corner = std::hypot(random::normal_quantile(0.8), 1.5 / std::sqrt(2.0));
    CHECK_THAT(-random::normal_quantile(result.estimates[0].value), WithinRel(corner, 3e-3));
    CHECK(result.evaluations < 6000);
}

TEST_CASE("a paraboloid's probability is exact for any index and curvature") {
    const double beta = GENERATE(-3.0, -0.2, 0.0, 1.0, 6.0);
    const double curvature = GENERATE(-0.6, -0.1, 0.0, 0.4, 5.0);
    CHECK_THAT(paraboloid_probability(beta, {curvature}),
               WithinRel(parabola_by_quadrature(beta, curvature), 1e-8));
}

TEST_CASE("SORM is exact on a tilted paraboloid, whichever side the origin is on") {
    const double beta = GENERATE(3.0, -1.0);
    const auto across = (x(0) - x(1)) / std::numbers::sqrt2;
    const Result result =
        solved(formula_problem(beta - normal_sum(0, 3) + 0.2 * square(across), alike(3), Method::sorm));
    CHECK_THAT(result.estimates[0].value, WithinRel(parabola_by_quadrature(beta, 0.4), 1e-4));
    const double far_side = tail(std::abs(beta)) / std::sqrt(1 + 0.4 * beta);
    CHECK_THAT(result.details.number("estimator/pf_breitung"),
               WithinRel(beta > 0 ? far_side : 1 - far_side, 1e-4));
}

}  // namespace flawcast::estimate
