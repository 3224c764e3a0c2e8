// Expected moments are the families' closed forms.
#include <cmath>
#include <numbers>

#include "study/read_inputs.hpp"
#include "support/catch.hpp"

using flawcast::testing::inputs_from;

namespace {

void check_moments(const std::string& line, double mean, double sd,
                   const flawcast::testing::Files& files = {}) {
    INFO(line);
    const auto study = inputs_from(line, {}, files);
    REQUIRE(study.space.size() == 1);
    CHECK_THAT(study.space.variables()[0].distribution.mean(), WithinRel(mean, 1e-6));
    CHECK_THAT(study.space.variables()[0].distribution.sd(), WithinRel(sd, 1e-6));
}

}  // namespace

TEST_CASE("each set of parameters gives its distribution") {
    using std::numbers::pi;
    const double spread = std::sqrt(std::expm1(0.25));
    check_moments(R"(s = { distribution = "Normal", mean = "-100 MPa", cov = 0.1 })", -100, 10);
    check_moments(R"(s = { distribution = "normal", mean = 100, sd = "1 MPa", unit = "bar" })", 10, 1);
    check_moments(R"(l = { distribution = "lognormal", mean = "1 in", sd = "5 mm" })", 25.4, 5);
    check_moments(R"(l = { distribution = "log-normal", median = "4 mm", log_sd = 0.5 })",
                  4 * std::exp(0.125), 4 * std::exp(0.125) * spread);
    check_moments(R"(l = { distribution = "lognormal", log_mean = 2, log_sd = 0.5, unit = "cm" })",
                  10 * std::exp(2.125), 10 * std::exp(2.125) * spread);
    check_moments(R"(l = { distribution = "weibull", shape = 2, scale = "2 mm", location = "1 cm" })",
                  10 + std::sqrt(pi), std::sqrt(4 - pi));
    check_moments(R"(n = { distribution = "weibull", mean = 50, cov = "20 %" })", 50, 10);
    check_moments(R"(n = { distribution = "gumbel", location = 100, scale = 10 })",
                  100 + 10 * std::numbers::egamma, 10 * pi / std::sqrt(6));
    check_moments(R"(n = { distribution = "gumbel", mean = 3, sd = 0.6 })", 3, 0.6);
    check_moments(R"(n = { distribution = "exponential", mean = 3 })", 3, 3);
    check_moments(R"(n = { distribution = "uniform", min = 1, max = 4 })", 2.5, std::sqrt(0.75));
    check_moments(R"(n = { distribution = "log-uniform", min = 1, max = 2.718281828459045 })", 1.7182818,
                  0.4919711);
    check_moments(R"(n = { distribution = "triangular", min = 0, mode = 0, max = 3 })", 1, std::sqrt(0.5));
    check_moments(R"(n = { distribution = "gamma", shape = 0.7, scale = 30 })", 21, 30 * std::sqrt(0.7));
    check_moments(R"(n = { distribution = "gamma", mean = 21, sd = 7 })", 21, 7);
    check_moments(R"(n = { distribution = "beta", alpha = 2, beta = 3, min = 10, max = 20 })", 14, 2);
    check_moments(R"(l = { distribution = "empirical", values = ["1 cm", 30], unit = "mm" })", 20, 10);
    check_moments(R"(l = { distribution = "empirical", file = "a.csv", column = "Depth", unit = "cm" })", 20,
                  10, {{"a.csv", "id;depth\na;1,0\nb;3\n"}});
    check_moments(R"(n = { distribution = "normal", mean = 0, sd = 1, lower = 0 })", std::sqrt(2 / pi),
                  std::sqrt(1 - 2 / pi));
}

TEST_CASE("the spread of a temperature takes no offset") {
    check_moments(R"(t = { distribution = "normal", mean = "-4 °F", sd = "9 °F" })", -20, 5);
    check_moments(R"(t = { distribution = "normal", mean = 68, sd = 9, unit = "degF" })", 20, 5);
    check_moments(R"(t = { distribution = "normal", mean = "300 K", cov = 0.01 })", 26.85, 3);
    CHECK_THROWS_WITH(inputs_from(R"(t = { distribution = "lognormal", mean = "300 K", cov = 0.01 })"),
                      ContainsSubstring("degC"));
}

TEST_CASE("a distribution without spread is a constant") {
    for (const char* line : {R"(n = { distribution = "normal", mean = 5, sd = 0 })",
                             R"(n = { distribution = "weibull", mean = 5, cov = 0 })",
                             R"(n = { distribution = "lognormal", median = 5, log_sd = 0 })",
                             R"(n = { distribution = "uniform", min = 5, max = 5 })",
                             R"(n = { distribution = "empirical", values = [5, 5] })"}) {
        const auto study = inputs_from(line);
        CHECK(study.space.size() == 0);
        CHECK(study.inputs.at(0).value.is(5));
    }
}

TEST_CASE("an input says how it was understood") {
    const auto study = inputs_from(
        R"(l = { distribution = "lognormal", mean = "1 cm", cov = 0.4, upper = "2 cm", epistemic = true })");
    CHECK(study.inputs.at(0).description == "lognormal, mean 10 mm, cov 0.4, upper 20 mm, epistemic");
    CHECK(study.space.variables().at(0).epistemic);
}

TEST_CASE("empty cells of a sample are left out with a warning") {
    const auto study = inputs_from(R"(l = { distribution = "empirical", file = "a.csv" })", {},
                                   {{"a.csv", "a [mm]\n1\nNA\n3\n"}});
    CHECK(study.warnings.at(0).code == "missing_values");
}

TEST_CASE("a wrong distribution is refused at the key that is wrong") {
    const auto [line, said] = GENERATE(table<std::string, std::string>({
        {R"(n = { distribution = "normal", mean = 1, sd = -1 })", "x.n.sd: found -1"},
        {R"(n = { distribution = "normal", mean = 1 })", "x.n.sd: is missing"},
        {R"(n = { distribution = "normal", mean = 1, sd = 1, cov = 1 })", "x.n.cov: does not go with sd"},
        {R"(n = { distribution = "normal", mean = 1, sd = 1, lowr = 0 })", "did you mean \"lower\""},
        {R"(n = { distribution = "normal", mean = nan, sd = 1 })", "x.n.mean"},
        {R"(n = { distribution = "normal", mean = 1, sd = 1, lower = 2, upper = 1 })", "x.n.upper"},
        {R"(n = { distribution = "normal", mean = 1, sd = 0, lower = 2 })", "x.n.lower"},
        {R"(n = { distribution = "uniform", min = 1, max = 2, lower = 3 })", "study.toml:2: x.n"},
        {R"(n = { distribution = "nromal", mean = 1, sd = 1 })", "did you mean \"normal\""},
        {R"(n = { distribtion = "normal", mean = 1, sd = 1 })", "did you mean \"distribution\""},
        {R"(n = { distribution = "lognormal", mean = 1, median = 1, sd = 1 })", "x.n.median"},
        {R"(n = { distribution = "lognormal", mean = 0, sd = 1 })", "x.n.mean"},
        {R"(n = { distribution = "lognormal", log_mean = 1000, log_sd = 1 })", "too large"},
        {R"(l = { distribution = "lognormal", log_mean = 1, log_sd = 1 })", "x.l.unit"},
        {R"(n = { distribution = "triangular", min = 1, mode = 3, max = 2 })", "x.n.mode"},
        {R"(n = { distribution = "beta", alpha = 1e-30, beta = 1e30, min = 0, max = 1 })", "x.n.alpha"},
        {R"(n = { distribution = "uniform", min = 2, max = 1 })", "x.n.max"},
        {R"(n = { distribution = "empirical", values = [] })", "x.n.values"},
        {R"(n = { distribution = "empirical", file = "absent.csv" })", "absent.csv"},
        {R"(l = { distribution = "empirical", values = ["1 mm", 2] })", "x.l.values.1"},
        {R"(s = { distribution = "master-curve" })", "material.toughness only"},
    }));
    CHECK_THROWS_WITH(inputs_from(line), ContainsSubstring(said));
}
