#include "report/topics/headline.hpp"

#include "report/html_report.hpp"
#include "report/summary.hpp"
#include "support/catch.hpp"

namespace {

using flawcast::Estimate;
using flawcast::report::headline_of;
using flawcast::results::Standing;
using flawcast::results::Tree;

Tree results_with(const Estimate& pf) {
    Tree tree;
    tree.set("method", {"auto"});
    tree.set("seed", {std::int64_t{1}});
    tree.set("stopped", {"target"});
    tree.set("samples", {std::int64_t{1000}});
    tree.set("evaluations", {std::int64_t{1000}});
    tree.set_estimate("pf", pf);
    return tree;
}

/// Two years against a target of 1e-4 a year, the first of them safe.
Tree life_ending_with(const Estimate& annual) {
    Tree tree = results_with(annual);
    const std::vector<Estimate> curve{{0, 0, 0, 1e-6}, {0, 0, 0, 1e-6}, annual};
    tree.set("curve/time", {std::vector<double>{0, 1, 2}, "year", "time"});
    for (const char* name : {"curve/cumulative", "curve/annual", "curve/hazard"}) {
        tree.set_estimates(name, curve, "time");
    }
    tree.set("plan/target", {1e-4, "1/year"});
    return tree;
}

flawcast::report::Ruling ruling_on(const Tree& tree) {
    return headline_of(tree).ruling.value_or(flawcast::report::Ruling{Standing::met, "none"});
}

}  // namespace

TEST_CASE("a target is met only if the whole interval meets it") {
    CHECK(ruling_on(life_ending_with({9e-5, 2e-6, 8.6e-5, 9.4e-5})).standing == Standing::met);
    CHECK(ruling_on(life_ending_with({9.9e-5, 2e-6, 9.5e-5, 1.03e-4})).standing == Standing::on_target);
    CHECK(ruling_on(life_ending_with({0, 0, 0, 3e-3})).standing == Standing::on_target);
    CHECK(ruling_on(life_ending_with({9e-5})).standing == Standing::unsettled);
    const auto exceeded = ruling_on(life_ending_with({2e-4, 2e-6, 1.96e-4, 2.04e-4}));
    CHECK(exceeded.standing == Standing::exceeded);
    CHECK_THAT(exceeded.reason, ContainsSubstring("at 2 years"));
    CHECK_FALSE(headline_of(results_with({0.1, 0.01, 0.08, 0.12})).ruling);
}

TEST_CASE("a verdict says where time 0 decides it") {
    Tree tree = life_ending_with({9e-5, 2e-6, 8.6e-5, 9.4e-5});
    CHECK_THAT(ruling_on(tree).reason, !ContainsSubstring("time 0"));
    tree.set_estimates("curve/cumulative", std::vector<Estimate>(3, {0.02, 0.001, 0.018, 0.022}), "time");
    CHECK_THAT(ruling_on(tree).reason, ContainsSubstring("time 0") && ContainsSubstring("2.00e-2") &&
                                           ContainsSubstring("service.survived"));
    CHECK(ruling_on(tree).title == "Target exceeded");
}

TEST_CASE("a partial run is marked everywhere, and meets no target") {
    Tree tree = life_ending_with({9e-5, 2e-6, 8.6e-5, 9.4e-5});
    const std::string cause = GENERATE("signal", "budget", "shard", "partial");
    if (cause == "signal" || cause == "budget") {
        tree.set("stopped", {cause});
    } else {
        tree.warn({cause, "not all of it"});
    }
    CHECK(ruling_on(tree).standing == Standing::unsettled);
    CHECK_THAT(flawcast::report::summary(tree), ContainsSubstring("PARTIAL RESULT"));
    CHECK_THAT(flawcast::report::html_report(tree), ContainsSubstring("Partial result"));
}

TEST_CASE("no failures is a bound, and FORM an approximation") {
    CHECK(headline_of(results_with({0, 0, 0, 3.69e-6})).value == "below 3.69e-6");

    Tree tree = results_with({1.5e-4});
    tree.set("method", {"form"});
    tree.set("estimator/approximation", {std::int64_t{1}});
    CHECK_THAT(flawcast::report::summary(tree), ContainsSubstring("FORM approximation, with no interval"));
}

TEST_CASE("the governing mode is the likeliest") {
    Tree tree = results_with({0.04, 0.001, 0.038, 0.042});
    tree.set_estimate("modes/fracture", {0.01, 0.001, 0.008, 0.012});
    tree.set_estimate("modes/critical_size", {0.03, 0.001, 0.028, 0.032});
    CHECK_THAT(flawcast::report::summary(tree), ContainsSubstring("critical size, 75 % of failures"));
}

TEST_CASE("a crack beyond the solution is named by what it has passed") {
    Tree tree = results_with({0.04, 0.001, 0.038, 0.042});
    tree.set_estimate("modes/out_of_range", {0.04, 0.001, 0.038, 0.042});
    CHECK_THAT(flawcast::report::summary(tree),
               ContainsSubstring("crack too large for the K solution, 100 %"));
    tree.set("model/size_limit", {"80 % of the wall"});
    CHECK_THAT(flawcast::report::summary(tree), ContainsSubstring("crack past 80 % of the wall, 100 %"));
}

TEST_CASE("a geometry is never drawn as another") {
    Tree tree = results_with({0.04, 0.001, 0.038, 0.042});
    tree.set("model/geometry", {"plate-surface"});
    CHECK_THAT(flawcast::report::html_report(tree), ContainsSubstring("Sketch of plate-surface"));
    tree.set("model/geometry", {"plate-with-a-stiffener"});
    CHECK_THAT(flawcast::report::html_report(tree), !ContainsSubstring("Sketch of"));
}

TEST_CASE("users' text reaches neither a terminal nor a browser as a command") {
    const std::string hostile = "</title><img src=x>\"&\x1b[2J";
    Tree tree = results_with({0.1, 0.01, 0.08, 0.12});
    for (const char* path : {"title", "study/name", "study/text", "model/geometry", "estimator/name"}) {
        tree.set(path, {hostile});
    }
    tree.set("estimator/notes", {std::vector<std::string>{hostile}});
    tree.warn({hostile, hostile});

    const std::string html = flawcast::report::html_report(tree);
    CHECK_THAT(html, ContainsSubstring("&lt;/title&gt;&lt;img src=x&gt;&quot;&amp;"));
    CHECK_THAT(html, !ContainsSubstring("<img"));
    CHECK_THAT(flawcast::report::summary(tree), !ContainsSubstring("\x1b"));
}
