#include "study/expression/expression.hpp"

#include <cmath>

#include "support/catch.hpp"
#include "support/study_text.hpp"

namespace flawcast::study {
namespace {

/// With a = 2 and b = -3, as variables so that nothing is worked out while parsing.
double expression_value(const std::string& text) {
    const NamedValues variables{{"a", numerics::Expr::input(0)}, {"b", numerics::Expr::input(1)}};
    return value_at(parse_expression(text, variables).value, std::vector{2.0, -3.0});
}

std::string own_model(const std::string& expression, const std::string& rest = "") {
    return "limit_state = { expression = \"" + expression +
           "\" }\n[variables]\nload = { distribution = \"normal\", mean = 2, sd = 1 }\nstrength = 4\n" + rest;
}

}  // namespace

TEST_CASE("expressions follow the usual rules") {
    const auto [text, value] = GENERATE(table<std::string, double>({
        {"1 + a * b", -5},
        {"a - b - 1", 4},
        {"12 / a / b", -2},
        {"-a^2", -4},
        {"b^2", 9},
        {"b^3", -27},
        {"a^3^2", 512},
        {"a^-a", 0.25},
        {"a**3 − 1", 7},
        {"a * -b", 6},
        {"1.5e1 + .5 + 2.", 17.5},
        {"(a + b) * (a - b)", -5},
        {"a + 1 > b * b", 0},
        {"(a <= 2) + (a < 2) + (a == 2) + (a != 2) + (a >= 2)", 3},
        {"a > 0 || b > 0 && b > 5", 1},
        {"if(b < 0, 10, sqrt(b))", 10},
        {"if(b > 0 && sqrt(b) > 1, 1, 7)", 7},
        {"min(a, b, 0) + max(a, b)", -1},
        {"abs(b) + log(exp(a)) + sqrt(8 * a)", 9},
        {"sin(pi / a) + cos(0 * a) + tan(pi / a / 2)", 3},
    }));
    INFO(text);
    CHECK_THAT(expression_value(text), WithinRel(value, 1e-14));
}

TEST_CASE("what is not a number cannot hide in a condition") {
    const auto* text = GENERATE("sqrt(b) > 1", "if(log(b) < 0, 1, 2)", "if(log(b), 1, 2)", "max(sqrt(b), 1)",
                                "sqrt(b) > 1 || a > 0", "sqrt(b) > 1 && a > 0");
    INFO(text);
    CHECK(std::isnan(expression_value(text)));
}

TEST_CASE("a faulty expression is refused with its place and its mend") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {"strenght - load", "unknown name \"strenght\"; did you mean \"strength\"?"},
        {"zz - qqq", "\"qqq\"; define it under [variables]"},
        {"sqr(load)", "did you mean \"sqrt\""},
        {"2 load", "character 3"},
        {"(load - 1", "at the end"},
        {"load)", "closes no bracket"},
        {"", "a number, a name"},
        {"if(load, 1)", "takes 3 arguments, not 2"},
        {"1 < load < 2", "cannot be chained"},
        {"load % 2", "\"%\" has no meaning"},
        {"1e999", "write a number"},
        {"sqrt load", "needs \"(\""},
        {std::string(5000, '(') + "1", "nested more than"},
        {std::string(30000, '-') + "1", "more than 20000"},
    }));
    const std::string faults = testing::faults_in(own_model(text));
    CHECK_THAT(faults, ContainsSubstring("limit_state.expression"));
    CHECK_THAT(faults, ContainsSubstring(message));
}

TEST_CASE("a model of one's own is read with its variables") {
    const Study study = testing::study_from(own_model("strength - load", "spare = 1\n"));
    CHECK(study.space.size() == 1);
    CHECK(value_at(study.limit_state.value_or(0), std::vector{1.5}) == 2.5);
    REQUIRE(study.warnings.size() == 1);
    CHECK_THAT(study.warnings[0].message, ContainsSubstring("variables.spare"));

    CHECK_THAT(testing::faults_in(own_model("load", "pi = 3\n")), ContainsSubstring("meaning of its own"));
    CHECK_THAT(testing::faults_in(own_model("load", "[crack]\nsize = \"1 mm\"\n")),
               ContainsSubstring("has no component"));
    CHECK_THAT(testing::faults_in("[variables]\na = 1\nlimit_state = { expression = \"a\" }\n"),
               ContainsSubstring("move it above"));
}

TEST_CASE("analysis options are read, and one that the method does not use is named") {
    const auto with = [](const std::string& lines) {
        return own_model("strength - load", "[analysis]\n" + lines);
    };
    const Study study =
        testing::study_from(with("method = \"Latin-Hypercube\"\ntarget_cov = 0.05\nmax_samples = "
                                 "1e6\nmax_time = \"2 min\"\nseed = 7\n"));
    CHECK(study.options.method == estimate::Method::latin_hypercube);
    CHECK(study.options.target_cov == 0.05);
    CHECK(study.options.max_samples == 1'000'000);
    CHECK(study.options.seed == 7);
    CHECK_THAT(study.max_seconds.value_or(0), WithinRel(120, 1e-12));

    for (const auto* lines : {"method = \"form\"\ntarget_cov = 0.1\n", "samples = 100\ntarget_cov = 0.1\n"}) {
        const auto warnings = testing::study_from(with(lines)).warnings;
        REQUIRE(warnings.size() == 1);
        CHECK(warnings[0].code == "unused");
        CHECK_THAT(warnings[0].message, ContainsSubstring("analysis.target_cov"));
    }
    CHECK_THAT(testing::faults_in(with("samples = 0\n")), ContainsSubstring("analysis.samples"));
    CHECK_THAT(testing::faults_in(with("target_cov = 5\n")), ContainsSubstring("0.01 for 1 %"));
}

}  // namespace flawcast::study
