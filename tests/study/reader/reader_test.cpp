// The file as a whole: syntax, keys, overrides, limits, and the study kept in results.
#include <fmt/format.h>

#include "study/read_inputs.hpp"
#include "support/catch.hpp"
#include "text/limits.hpp"

using flawcast::study::flattened;
using flawcast::study::Override;
using flawcast::testing::faults_in;
using flawcast::testing::inputs_from;
using flawcast::testing::study_from;

namespace {

const std::string one_variable = R"(limit_state = { expression = "3 - x" }
[variables]
x = { distribution = "normal", mean = 0, sd = 1 }
)";

std::map<std::string, std::string> after_overrides(const std::string& text,
                                                   const std::vector<Override>& overrides) {
    return flattened({"study.toml", text, overrides});
}

std::string repeated(const std::string& part, std::size_t count) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i) {
        text += fmt::format(fmt::runtime(part), i);
    }
    return text;
}

}  // namespace

TEST_CASE("all faults are listed in one go, in the file's order, each with its line") {
    CHECK_THROWS_WITH(
        inputs_from("l = 5\n\ns = '5 mm'\n[corelations]\n"),
        "study.toml:2: x.l: found 5 with no unit; give a length with its unit, in quotes, such as \"5 mm\"\n"
        "study.toml:4: x.s: in \"5 mm\", \"mm\" is the unit of a length; a stress is needed here, with a "
        "unit "
        "such as MPa, N/mm2, bar, psi or ksi\n"
        "study.toml:5: corelations: unknown key; did you mean \"correlations\"?");
}

TEST_CASE("a key in the wrong table is pointed to the right one") {
    CHECK_THAT(faults_in(one_variable + "[output]\nseed = 2"), ContainsSubstring("belong in [analysis]"));
    CHECK_THAT(faults_in(one_variable + "[output]\ntitle = 'a'"),
               ContainsSubstring("before the first [table]"));
}

TEST_CASE("a value of the wrong kind is refused, not converted") {
    for (const char* line :
         {"seed = true", "seed = 1.5", "seed = -1", "seed = '1,000'", "seed = 1e19", "seed = [1]",
          "sensitivity = 1", "method = 3", "target_cov = inf", "target_cov = 2020-01-01"}) {
        CHECK_THAT(faults_in(one_variable + "[analysis]\n" + line),
                   ContainsSubstring("study.toml:5: analysis."));
    }
    CHECK(study_from(one_variable + "[analysis]\nsamples = 1e10").options.samples == 10'000'000'000);
}

TEST_CASE("a fault of syntax names its line and the likely mend") {
    CHECK_THAT(faults_in("\nwidth = 100 mm"),
               ContainsSubstring("study.toml:2") && ContainsSubstring("in quotes"));
    CHECK_THAT(faults_in("a = “5 mm”"), ContainsSubstring("straight quotes"));
    CHECK_THAT(faults_in("a = \"5 mm\nb = 1"),
               ContainsSubstring("study.toml:1") && ContainsSubstring("not closed"));
    CHECK_THAT(faults_in("a = 1\na = 2"), ContainsSubstring("once"));
}

TEST_CASE("typographic spaces and minus signs count as plain ones outside a text") {
    CHECK(inputs_from("n\u00a0=\u00a0−2.5 # “a” [ remark").inputs.at(0).value.is(-2.5));
    CHECK(after_overrides("a = '''x − # [''''\nb = \"\\\"#\"", {}) ==
          std::map<std::string, std::string>{{"a", "\"x − # ['\""}, {"b", R"("\"#")"}});
}

TEST_CASE("an override replaces what its key held") {
    const std::string text = "a = { b = 1, c = 2 }\n[[list]]\nv = 1\n[[list]]\nv = 2\n[lone]\nv = 1";
    const auto value = [&](const Override& change, const std::string& key) {
        return after_overrides(text, {change})[key];
    };
    CHECK(value({"a.b", "6 mm"}, "a.b") == "\"6 mm\"");
    CHECK(value({"a.b", "\"6 mm\""}, "a.b") == "\"6 mm\"");
    CHECK(value({"a.b", "1e6"}, "a.b") == "1000000");
    CHECK(value({"a.b", "1\nd = 2"}, "a.b") == R"("1\u000ad = 2")");
    CHECK(value({"a.b", "3"}, "a.c") == "2");
    CHECK(value({"a", "{ b = 5 }"}, "a.c").empty());
    CHECK(value({"list.1.v", "[7, 8]"}, "list.1.v.1") == "8");
    CHECK(value({"list.2.v", "3"}, "list.2.v") == "3");
    CHECK(value({"lone.0.v", "3"}, "lone.v") == "3");
    CHECK(value({"fresh.0.v", "true"}, "fresh.0.v") == "true");
    CHECK(after_overrides(text, {{"a.b", "3"}, {"a.b", "4"}}).at("a.b") == "4");
    for (const char* key : {"list.3.v", "list.v", "a.b.mean", "a..b", "", "0"}) {
        CHECK_THROWS_WITH(after_overrides(text, {{key, "1"}}), ContainsSubstring("--set"));
    }
}

TEST_CASE("a fault in an override is placed at the override") {
    CHECK_THAT(faults_in(one_variable, {{"variables.x.sdd", "1"}}),
               ContainsSubstring("--set: variables.x.sdd: unknown key"));
    CHECK(study_from(one_variable, {{"title", "2030"}}).title == "2030");
}

TEST_CASE("an override of one stopping rule displaces the other") {
    const auto counted = study_from(one_variable + "[analysis]\ntarget_cov = 0.1\nmax_samples = 5",
                                    {{"analysis.samples", "100"}});
    CHECK(counted.options.samples == 100);
    CHECK(counted.warnings.empty());
    CHECK_FALSE(study_from(one_variable + "[analysis]\nsamples = 5", {{"analysis.target_cov", "0.1"}})
                    .options.samples);
}

TEST_CASE("a study past a limit is refused") {
    namespace limits = flawcast::limits;
    const std::string variable = "v{} = {{ distribution = 'exponential', mean = 1 }}\n";
    for (const std::string& text :
         {"a = " + std::string(100000, '['), repeated("a.", 100000) + "a = 1",
          "a = [" + repeated("1,", limits::list_entries) + "1]", "[" + repeated("a.", 100000) + "a]",
          std::string(limits::study_bytes + 1, '\n'), repeated("[t{}]\n", limits::keys + 1),
          repeated("k{} = 1\n", limits::keys_in_table + 1),
          one_variable + repeated(variable, limits::random_inputs)}) {
        CHECK_THAT(faults_in(text), ContainsSubstring("which is the limit"));
    }
}

TEST_CASE("results keep enough to read the study again") {
    const auto study =
        study_from(one_variable, {{"variables.x", "{ distribution = 'empirical', file = 'data/x.csv' }"}},
                   {{"data/x.csv", "x\n1\n3\n"}});
    flawcast::results::Tree tree;
    store_source(study.source, tree);
    const auto again = read_study(flawcast::study::stored_source(tree));
    CHECK(again.space.variables().at(0).distribution.mean() == 2);
}
