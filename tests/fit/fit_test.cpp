#include <cmath>
#include <numbers>

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_real_distribution.hpp>

#include "fit/distribution/goodness.hpp"
#include "fit/growth/paris_curve.hpp"
#include "fit/growth/scatter.hpp"
#include "support/catch.hpp"

namespace flawcast::fit {
namespace {

Sample drawn_sample(const random::Distribution& truth, std::size_t count, boost::random::mt19937_64& engine) {
    boost::random::uniform_real_distribution<double> uniform(1e-12, 1);
    Sample sample(count);
    for (Observation& observation : sample) {
        observation.value = truth.quantile(uniform(engine));
    }
    return sample;
}

TEST_CASE("the peak of a quadratic is found, with the inverse of its curvature") {
    const auto maximum = maximise(
        [](const Parameters& p) {
            const double x = p[0] - 3;
            const double y = p[1] + 1;
            return -(2 * x * x + 2 * x * y + y * y) / 2;
        },
        {0, 0});
    const Maximum found = maximum.value_or(Maximum{{0, 0}, 0, {0, 0, 0, 0}});
    CHECK_THAT(found.at[0], WithinAbs(3, 1e-6));
    CHECK_THAT(found.at[1], WithinAbs(-1, 1e-6));
    // The covariance is [[1, -1], [-1, 2]].
    CHECK_THAT(estimate_of(found, [](const Parameters& p) { return p[0] - p[1]; }).se,
               WithinRel(std::sqrt(5.0), 1e-6));
}

TEST_CASE("a likelihood that only rises has no maximum") {
    CHECK_FALSE(maximise([](const Parameters& p) { return -std::exp(-p[0]); }, {0}));
}

TEST_CASE("every family recovers its own parameters, whatever the size of the numbers") {
    const double unit = GENERATE(1e-18, 1.0, 1e9);
    const std::vector<std::pair<std::string, Parameters>> truths = {
        {"normal", {-5 * unit, 0.01 * unit}},
        {"lognormal", {2 * unit, 1.5}},
        {"weibull", {0.7, 3 * unit}},
        {"weibull-3", {2.5, 70 * unit, 20 * unit}},
        {"gumbel", {10 * unit, 2 * unit}},
        {"gamma", {0.5, unit}},
        {"gamma", {1e4, unit}},
        {"exponential", {4 * unit}}};
    boost::random::mt19937_64 engine(1);
    for (const auto& [name, truth] : truths) {
        CAPTURE(name, unit);
        const Family& family = family_named(name);
        const auto fitted = fit_family(family, drawn_sample(family.distribution(truth), 500, engine));
        REQUIRE(fitted);
        const FamilyFit fit = fitted.value_or(FamilyFit{});
        for (std::size_t i = 0; i < truth.size(); ++i) {
            const Estimate estimate = estimate_of(
                fit.maximum, [&](const Parameters& point) { return fit.parameters_at(point)[i]; });
            CHECK_THAT(estimate.value, WithinAbs(truth[i], 4 * estimate.se));
            CHECK(estimate.se < 0.2 * std::abs(truth[i]));
        }
    }
}

TEST_CASE("a wild outlier does not stop a fit") {
    boost::random::mt19937_64 engine(2);
    Sample sample = drawn_sample(random::normal(100, 1), 2000, engine);
    sample[0].value = GENERATE(0.01, 1e4);
    for (const char* name : {"normal", "lognormal", "weibull", "gumbel", "gamma", "exponential"}) {
        CAPTURE(name, sample[0].value);
        CHECK(fit_family(family_named(name), sample));
    }
}

TEST_CASE("the bootstrap p-value agrees with Stephens' formula for a normal sample") {
    boost::random::mt19937_64 engine(3);
    for (int trial = 0; trial < 6; ++trial) {
        const Sample sample = drawn_sample(random::normal(0, 1), 100, engine);
        const Goodness goodness =
            test_goodness(fit_family(family_named("normal"), sample).value_or(FamilyFit{}), sample);
        // D'Agostino and Stephens (1986), for an estimated mean and variance.
        const double a = goodness.statistic * (1 + 0.75 / 100 + 2.25 / 10000);
        const double expected = a >= 0.6    ? std::exp(1.2937 - 5.709 * a + 0.0186 * a * a)
                                : a >= 0.34 ? std::exp(0.9177 - 4.279 * a - 1.38 * a * a)
                                : a >= 0.2  ? 1 - std::exp(-8.318 + 42.796 * a - 59.938 * a * a)
                                            : 1 - std::exp(-13.436 + 101.14 * a - 223.73 * a * a);
        CHECK_THAT(goodness.p_value,
                   WithinAbs(expected, 4 * std::sqrt(expected * (1 - expected) / 399) + 0.01));
    }
}

TEST_CASE("small samples get the tabulated t and chi-squared intervals") {
    const std::vector<double> values = {1, 2, 3, 4, 5};
    CHECK_THAT(mean_of(values).upper, WithinRel(3 + 2.776445 * std::sqrt(0.5), 1e-6));
    CHECK_THAT(sd_of(values).lower, WithinRel(std::sqrt(10 / 11.14329), 1e-6));
    CHECK_THAT(sd_of(values).upper, WithinRel(std::sqrt(10 / 0.4844186), 1e-6));
    CHECK_THAT(correlation_of(values, {2, 1, 4, 3, 5}).value, WithinRel(0.8, 1e-12));
}

TEST_CASE("cycles against size follow the closed form for a constant geometry factor") {
    SpecimenDrive drive({.text = R"(
        geometry = { type = "constant-factor", factor = 1.2 }
        cycles = [{ membrane_stress = "100 MPa", rate = "1 Hz" }, { membrane_stress = "50 MPa", rate = "3 Hz" }]
    )"});
    const double m = GENERATE(1.5, 3.0, 6.0);
    const ParisCurve curve(drive, m, 0.5, 50);
    const double mean_power = (std::pow(100, m) + 3 * std::pow(50, m)) / 4;
    const double power = 1 - m / 2;
    for (const double size : {0.6, 3.3, 50.0}) {
        const double exact = (std::pow(size, power) - std::pow(0.5, power)) /
                             (power * mean_power * std::pow(1.2 * std::sqrt(std::numbers::pi / 1000), m));
        CHECK_THAT(curve.at(size), WithinRel(exact, 1e-5));
    }
}

}  // namespace
}  // namespace flawcast::fit
