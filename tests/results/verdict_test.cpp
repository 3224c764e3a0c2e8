#include "results/verdict.hpp"

#include <cmath>

#include "results/life_curve.hpp"
#include "support/catch.hpp"

namespace {

using flawcast::Estimate;
using flawcast::undefined;
using flawcast::results::LifeCurve;
using flawcast::results::Standing;
using flawcast::results::Tree;
using flawcast::results::verdict_of;

/// Known to 2 %.
Estimate about(double value) { return {value, 0.01 * value, 0.98 * value, 1.02 * value}; }

/// F(0), then two steps of so many years with these annual probabilities.
LifeCurve curve_from(double at_start, double years, double first, double second) {
    return {{0, years, 2 * years},
            {about(at_start), about(at_start + years * first), about(at_start + years * (first + second))},
            {{}, about(first), about(second)}};
}

Tree life_against(double target, const LifeCurve& curve) {
    Tree tree;
    tree.set_estimate("pf", curve.cumulative.back());
    tree.set("curve/time", {curve.time, "year", "time"});
    tree.set_estimates("curve/cumulative", curve.cumulative, "time");
    tree.set_estimates("curve/annual", curve.annual, "time");
    tree.set("plan/target", {target, "1/year"});
    return tree;
}

}  // namespace

TEST_CASE("failure at time 0 is added to the first step as so much per year") {
    const double years = GENERATE(0.25, 1.0, 5.0);
    const LifeCurve curve = curve_from(3e-3, years, 1e-4, 2e-4);
    const std::vector<Estimate> steps = curve.annual_from_start();
    REQUIRE(steps.size() == 2);
    CHECK_THAT(steps[0].value, WithinRel(3.1e-3, 1e-12));
    CHECK_THAT(steps[0].upper, WithinRel(1.02 * 3.1e-3, 1e-12));
    CHECK(steps[1].value == 2e-4);
    CHECK(curve.next_inspection(1e-3) == 0);
    CHECK(std::isnan(curve.next_inspection(4e-3)));
    CHECK(curve_from(0, years, 1e-4, 2e-4).next_inspection(1.5e-4) == years);
}

TEST_CASE("the largest annual probability keeps the bound of a step in which nothing failed") {
    // The first step is past, and so exactly 0.
    const std::vector<Estimate> annual{{}, {0, 0, 0, 0}, {0, 0, 0, 3e-3}};
    CHECK(flawcast::results::largest_of(annual).upper == 3e-3);
    const std::vector<Estimate> uneven{{2e-4, 1e-6, 1.9e-4, 2.1e-4}, {1e-4, 1e-4, 0, 5e-4}};
    CHECK(flawcast::results::envelope_of(uneven).upper == 5e-4);
}

TEST_CASE("time 0 can decide a verdict") {
    const auto broken = verdict_of(life_against(1e-3, curve_from(1, 1, 0, 0)));
    CHECK(broken.standing == Standing::exceeded);
    CHECK(broken.checks.at(0).over_by_time_zero == std::vector<std::size_t>{0});
    const auto worn = verdict_of(life_against(1e-3, curve_from(1e-6, 1, 1e-4, 2e-3)));
    CHECK(worn.standing == Standing::exceeded);
    CHECK(worn.checks.at(0).over_by_time_zero.empty());
}

TEST_CASE("a step with no estimate leaves the target unsettled") {
    LifeCurve curve = curve_from(0, 1, 1e-5, 1e-5);
    CHECK(verdict_of(life_against(1e-3, curve)).standing == Standing::met);
    curve.annual[2] = {};
    CHECK(verdict_of(life_against(1e-3, curve)).standing == Standing::unsettled);
    CHECK(curve.next_inspection(1e-3) == 1);
}

TEST_CASE("of two targets, the one that is worse off gives the verdict") {
    Tree tree = life_against(1e-3, curve_from(0, 1, 1e-4, 1e-4));
    for (const auto& [target, state] : {std::pair{1e-3, "met"}, {2e-4, "on_target"}, {1e-4, "exceeded"}}) {
        tree.set("failure/target", {target});
        store_verdict(tree);
        CHECK(tree.text("verdict/state") == state);
    }
}

TEST_CASE("each row of a register is held against its own target") {
    Tree tree;
    tree.set_estimates("register/pf", std::vector{about(1e-2), about(1e-4), about(0.5)}, "id");
    tree.set("register/pf_target", {std::vector{1e-1, 1e-5, undefined}, "1", "id"});
    const auto verdict = verdict_of(tree);
    CHECK(verdict.standing == Standing::exceeded);
    CHECK(verdict.checks.at(0).over == std::vector<std::size_t>{1});
}

TEST_CASE("a register of release 1.0 is not taken to meet a target that time 0 may pass") {
    const auto standing = [](double pf, const std::string& warnings) {
        Tree tree;
        tree.set_estimates("register/pf", std::vector{about(pf)}, "id");
        tree.set_estimates("register/max_annual", std::vector{about(1e-5)}, "id");
        tree.set("register/warnings", {std::vector{warnings}, "1", "id"});
        tree.set("plan/target", {1e-4, "1/year"});
        return verdict_of(tree).standing;
    };
    CHECK(standing(1, "all_failures fails_at_start") == Standing::exceeded);
    // Up to half of pf may fall at time 0 without that warning.
    CHECK(standing(4e-4, "") == Standing::unsettled);
    CHECK(standing(1e-4, "") == Standing::met);
}
