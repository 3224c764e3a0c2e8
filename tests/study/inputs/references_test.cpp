// same_as and [[correlations]].
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "study/read_inputs.hpp"
#include "support/catch.hpp"

using flawcast::testing::inputs_from;

namespace {

const std::string two_lognormals = R"(
n1 = { distribution = "lognormal", log_mean = 0, log_sd = 1 }
n2 = { distribution = "lognormal", log_mean = 0, log_sd = 1 }
n3 = { same_as = "x.n2", factor = -2 }
n4 = 7
n5 = { distribution = "normal", mean = 0, sd = 1 }
)";

std::string correlated(const char* a, const char* b, double value, const char* kind = "normal") {
    return fmt::format("[[correlations]]\nbetween = ['x.{}', 'x.{}']\nvalue = {}\nkind = '{}'\n", a, b, value,
                       kind);
}

double score_correlation_of(const std::string& entry) {
    return inputs_from(two_lognormals + entry).space.correlations().at(0).value;
}

std::vector<flawcast::study::Fault> faults_of_inputs(const std::string& lines) {
    try {
        inputs_from(lines);
    } catch (const flawcast::study::StudyError& error) {
        return error.faults;
    }
    return {};
}

}  // namespace

TEST_CASE("same_as shares the draw, whichever key comes first") {
    const auto study = inputs_from(R"(
a = { same_as = "x.b", factor = 0.5 }
b = { same_as = "x.c", factor = 0.5 }
c = { distribution = "normal", mean = "10 MPa", sd = "1 MPa" }
d = { same_as = "x.a" })");
    REQUIRE(study.space.size() == 1);
    CHECK(study.space.variables()[0].key == "x.c");
    std::vector<double> values;
    for (const auto& input : study.inputs) {
        values.push_back(flawcast::numerics::value_at(input.value, std::vector{12.0}));
    }
    CHECK(values == std::vector<double>{3, 6, 12, 3});
}

TEST_CASE("a wrong reference gives one fault, at the key that is to blame") {
    const auto [lines, key, said] = GENERATE(table<std::string, std::string, std::string>({
        {"a = { same_as = 'x.a' }", "x.a.same_as", "circular"},
        {"a = { same_as = 'x.b' }\nb = { same_as = 'x.a' }", "x.b.same_as", "x.a -> x.b -> x.a"},
        {"n = { same_as = 'x.n2', factor = { same_as = 'x.n' } }\nn2 = 1", "x.n.factor.same_as", "circular"},
        {"a = { same_as = 'x.l' }\nl = '5 mm'", "x.a.same_as", "x.l is a length, but a stress"},
        {"l = '5 mm'\na = { same_as = 'x.l' }", "x.a.same_as", "x.l is a length, but a stress"},
        {"a = { same_as = 'x.b' }\nb = '5 mPa'", "x.b", "mPa"},
        {"a = { same_as = 'x.presure' }\npressure = '1 bar'", "x.a.same_as", "did you mean \"x.pressure\""},
        {"t1 = { same_as = 'x.t2', factor = 2 }\nt2 = '5 degC'", "x.t1.factor", "temperature"},
    }));
    INFO(lines);
    const auto faults = faults_of_inputs(lines);
    REQUIRE(faults.size() == 1);
    CHECK(faults[0].key == key);
    CHECK_THAT(faults[0].message, ContainsSubstring(said));
}

TEST_CASE("a chain of references is bounded") {
    std::string lines = "n200 = 1\n";
    for (int i = 0; i < 200; ++i) {
        lines += fmt::format("n{} = {{ same_as = 'x.n{}' }}\n", i, i + 1);
    }
    CHECK_THROWS_WITH(inputs_from(lines), ContainsSubstring("limit"));
}

TEST_CASE("each kind of correlation becomes that of the normal scores") {
    using std::numbers::e;
    CHECK(score_correlation_of(correlated("n1", "n2", 0.5)) == 0.5);
    CHECK_THAT(score_correlation_of(correlated("n1", "n2", 0.5, "Spearman")),
               WithinRel(2 * std::sin(std::numbers::pi / 12), 1e-9));
    CHECK_THAT(score_correlation_of(correlated("n1", "n2", 0.5, "pearson")),
               WithinRel(std::log(1 + 0.5 * (e - 1)), 1e-5));
    CHECK_THAT(score_correlation_of(correlated("n1", "n3", -0.5, "pearson")),
               WithinRel(std::log(1 + 0.5 * (e - 1)), 1e-5));
}

TEST_CASE("an impossible correlation is refused by name") {
    const auto [entries, said] = GENERATE(table<std::string, std::string>({
        {correlated("n1", "n2", -0.5, "pearson"), "-0.36"},
        {correlated("n1", "n2", 1), "correlations.0.value"},
        {correlated("n2", "n3", 0.5), "one random input"},
        {correlated("n1", "n9", 0.5), "no input \"x.n9\""},
        {correlated("n1", "n2", 0.5) + correlated("n2", "n1", 0.2), "already correlated"},
        {correlated("n1", "n2", 0.9) + correlated("n2", "n5", 0.9) + correlated("n1", "n5", -0.9), "x.n5"},
    }));
    CHECK_THROWS_WITH(inputs_from(two_lognormals + entries), ContainsSubstring(said));
}

TEST_CASE("a correlation with a constant has no effect, and says so") {
    const auto study = inputs_from(two_lognormals + correlated("n1", "n4", 0.5));
    CHECK(study.space.correlations().empty());
    CHECK(study.warnings.at(0).code == "unused");
}
