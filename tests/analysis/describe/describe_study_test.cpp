#include "analysis/describe/describe_study.hpp"

#include <cmath>

#include "support/catch.hpp"
#include "support/study_text.hpp"

TEST_CASE("inputs are described by their own distributions") {
    const auto study = flawcast::testing::study_from(R"(
limit_state = { expression = "a + b + c + d" }
[variables]
a = { distribution = "lognormal", median = 2, log_sd = 0.3 }
b = { same_as = "variables.a", factor = -3 }
c = { same_as = "variables.a", factor = { distribution = "lognormal", median = 5, log_sd = 0.4 } }
d = 7
[[correlations]]
between = ["a", "variables.c.factor"]
value = 0.5
)");
    flawcast::results::Tree tree;
    flawcast::analysis::describe_study(study, "check", tree);
    const auto of = [&](const std::string& path) { return tree.number("inputs/variables." + path); };
    constexpr double z95 = 1.6448536269514722;

    CHECK_THAT(of("a/mean"), WithinRel(2 * std::exp(0.045), 1e-12));
    CHECK_THAT(of("b/p05"), WithinRel(-6 * std::exp(0.3 * z95), 1e-12));
    CHECK_THAT(of("b/sd"), WithinRel(3 * of("a/sd"), 1e-12));
    CHECK((of("d/p95") == 7 && of("d/sd") == 0));

    // A product of lognormals is lognormal.
    const double log_variance = 0.09 + 0.16 + 2 * 0.5 * 0.3 * 0.4;
    const double mean = 10 * std::exp(log_variance / 2);
    CHECK_THAT(of("c/mean"), WithinRel(mean, 3e-4));
    // The sd rests on the few points far out in the tail: this is two of its standard errors under plain
    // sampling.
    CHECK_THAT(of("c/sd"), WithinRel(mean * std::sqrt(std::expm1(log_variance)), 0.014));
    CHECK_THAT(of("c/median"), WithinRel(10, 2e-3));
    CHECK_THAT(of("c/p95"), WithinRel(10 * std::exp(std::sqrt(log_variance) * z95), 3e-3));
}
