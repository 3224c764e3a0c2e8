// The model's scores over a midpoint rule in probability, against closed forms.
#include "model/component_model.hpp"

#include <cmath>
#include <numeric>

#include "fracture/geometries/catalogue.hpp"
#include "random/normal.hpp"
#include "support/catch.hpp"

namespace flawcast::model {
namespace {

using numerics::Expr;

/// At this size sqrt(pi a) is 1, so K equals the stress.
constexpr double unit_size = 1000 / fracture::pi;

fracture::Component component_with(const Expr& k, const fracture::Toughness& toughness) {
    fracture::Component component{{.geometry = fracture::geometry_type("constant-factor").make({}),
                                   .crack = fracture::Crack::with_aspect_ratio(unit_size, 1),
                                   .size_can_vanish = false}};
    component.service.primary.membrane_stress = k;
    component.material.toughness = toughness;
    return component;
}

random::InputSpace space_of(const random::Distribution& first, const random::Distribution& second,
                            std::vector<random::Correlation> correlations = {}) {
    return random::InputSpace({{"first", "1", first}, {"second", "1", second}}, std::move(correlations));
}

/// The described model, with each quantity integrated over a square grid of two variables' quantiles.
results::Tree integrated(const Model& model, const random::InputSpace& space) {
    constexpr std::size_t side = numerics::batch_size;
    const auto quantile = [&](std::size_t variable, std::size_t i) {
        return space.variables()[variable].distribution.quantile((static_cast<double>(i) + 0.5) / side);
    };
    const auto evaluator = model.evaluator(numerics::best_simd());
    numerics::Batch inputs(2);
    for (std::size_t i = 0; i < side; ++i) {
        inputs[1][i] = quantile(1, i);
    }
    std::vector<double> tallies(model.layout().tally_count);
    for (std::size_t row = 0; row < side; ++row) {
        inputs[0].fill(quantile(0, row));
        for (const Score& score : evaluator->scores(inputs, side)) {
            tallies.at(score.tally) += score.value / (side * side);
        }
    }
    const auto sum = [&](TallyRange range) {
        return std::accumulate(tallies.begin() + range.first, tallies.begin() + range.last, 0.0);
    };
    std::vector<Estimate> estimates;
    for (const Quantity& quantity : model.layout().quantities) {
        estimates.push_back({sum(quantity.events) / (quantity.among.empty() ? 1 : sum(quantity.among))});
    }
    results::Tree tree;
    tree.set_estimate("pf", estimates[0]);
    model.write_results(estimates, tree);
    return tree;
}

}  // namespace

TEST_CASE("counting and integrating the toughness out give the same modes and shares") {
    // K is uniform on (-20, 60) and the toughness on (-10, 90), capped at 50.
    const auto space = space_of(random::uniform(-20, 60), random::uniform(-10, 90));
    fracture::Component component =
        component_with(Expr::input(0), fracture::Toughness::from({.slot = 1, .cap = 50}));
    component.material.yield_strength = 40 / std::sqrt(0.2);  // The plastic zone is too large from K = 40 on.
    const auto plain = component_model(component, space);
    const auto smooth = plain->conditional_form();
    REQUIRE(smooth);
    CHECK(plain->layout().counts);
    CHECK_FALSE(smooth->layout().counts);
    CHECK(smooth->layout().ignored_variables == std::vector<std::size_t>{1});

    const double fracture = (50 * 0.25 + 10 * 0.9) / 80;
    for (const auto& model : {plain, smooth}) {
        const results::Tree tree = integrated(*model, space);
        CHECK_THAT(tree.number("modes/nonphysical"), WithinAbs(0.1, 3e-3));
        CHECK_THAT(tree.number("modes/fracture"), WithinAbs(fracture, 3e-3));
        CHECK_THAT(tree.number("pf"),
                   WithinRel(tree.number("modes/nonphysical") + tree.number("modes/fracture"), 1e-9));
        CHECK(tree.number("modes/collapse_upper") == 0);
        CHECK_THAT(tree.number("validity/nonphysical/share_of_samples"), WithinAbs(0.1, 3e-3));
        CHECK_THAT(tree.number("validity/nonphysical/share_of_failures"),
                   WithinAbs(0.1 / (0.1 + fracture), 6e-3));
        CHECK_THAT(tree.number("validity/lefm_validity/share_of_samples"), WithinAbs(0.25, 3e-3));
        CHECK_THAT(tree.number("validity/lefm_validity/share_of_failures"),
                   WithinAbs(15.5 / 80 / (0.1 + fracture), 6e-3));
        REQUIRE(tree.warnings().size() == 2);
        CHECK_THAT(tree.warnings()[0].message, ContainsSubstring("material.toughness"));
    }
}

TEST_CASE("a draw counts under the first mode that holds") {
    const auto space = space_of(random::uniform(-20, 140), random::uniform(0, 1));
    fracture::Component component = component_with(1e6, fracture::Toughness::from({.slot = 1}));
    component.geometry = fracture::geometry_type("plate-edge").make({.width = 100});
    component.crack = fracture::Crack::with_aspect_ratio(Expr::input(0), 1);
    component.size_can_vanish = true;
    component.limits["critical_size"] = 120;
    const auto plain = component_model(component, space);
    for (const auto& model : {plain, plain->conditional_form()}) {
        const results::Tree tree = integrated(*model, space);
        CHECK_THAT(tree.number("modes/critical_size"), WithinAbs(20.0 / 160, 1e-9));
        CHECK_THAT(tree.number("modes/out_of_range"), WithinAbs(30.0 / 160, 1e-9));
        CHECK_THAT(tree.number("modes/fracture"), WithinAbs(90.0 / 160, 1e-9));
        CHECK_THAT(tree.number("validity/nonphysical/share_of_samples"), WithinAbs(20.0 / 160, 1e-9));
        CHECK(tree.number("validity/nonphysical/share_of_failures") == 0);
        CHECK_THAT(tree.number("validity/out_of_range/share_of_samples"), WithinAbs(30.0 / 160, 1e-9));
    }
}

TEST_CASE("a knocked-down toughness is integrated out exactly") {
    const auto space = space_of(random::uniform(0.5, 1), random::lognormal(std::log(100), 0.2));
    const auto toughness = fracture::Toughness::from({.slot = 1}).knocked_down(Expr::input(0));
    const auto evaluator = component_model(component_with(20, toughness), space)
                               ->conditional_form()
                               ->evaluator(numerics::best_simd());
    numerics::Batch inputs(2);
    inputs[0][0] = 0.8;
    const auto scores = evaluator->scores(inputs, 1);
    REQUIRE(scores.size() == 1);
    CHECK_THAT(scores[0].value, WithinRel(random::normal_cdf(std::log(0.25) / 0.2), 1e-9));
}

TEST_CASE("a toughness that is tied to anything else is not integrated out") {
    const auto toughness = fracture::Toughness::from({.slot = 1});
    const random::Distribution any = random::normal(50, 5);
    CHECK(component_model(component_with(Expr::input(0), toughness), space_of(any, any))->conditional_form());
    CHECK_FALSE(component_model(component_with(Expr::input(0), toughness), space_of(any, any, {{0, 1, 0.5}}))
                    ->conditional_form());
    CHECK_FALSE(component_model(component_with(Expr::input(1) / 2, toughness), space_of(any, any))
                    ->conditional_form());
    const random::InputSpace epistemic({{"first", "1", any}, {"second", "1", any, true}});
    CHECK_FALSE(component_model(component_with(Expr::input(0), toughness), epistemic)->conditional_form());
}

TEST_CASE("the margin follows the likeliest mode, not a near one that cannot be reached") {
    // The size never reaches the critical size, although it is always within 3 % of it.
    const auto space =
        space_of(random::uniform(0.99 * unit_size, 1.01 * unit_size), random::lognormal(std::log(100), 0.3));
    fracture::Component component = component_with(30, fracture::Toughness::from({.slot = 1}));
    component.crack = fracture::Crack::with_aspect_ratio(Expr::input(0), 1);
    component.limits["critical_size"] = 1.02 * unit_size;
    numerics::Batch inputs(2);
    inputs[0] = {{{unit_size, unit_size, 1.03 * unit_size}}};
    inputs[1] = {{{100, 60, 100}}};
    const auto evaluator = component_model(component, space)->evaluator(numerics::best_simd());
    const numerics::Column& margins = evaluator->margins(inputs, 3);
    CHECK_THAT(margins[0], WithinRel(std::log(100.0 / 30), 1e-9));
    CHECK_THAT(margins[1], WithinRel(std::log(2), 1e-9));
    CHECK(margins[2] < 0);
}

TEST_CASE("a cap at the median does not hide the toughness from the margin") {
    const auto space = space_of(random::lognormal(std::log(30), 0.05), random::lognormal(std::log(100), 0.3));
    const auto capped = fracture::Toughness::from({.slot = 1, .cap = 80});
    numerics::Batch inputs(2);
    inputs[0].fill(30);
    inputs[1] = {{{100, 90}}};
    const auto evaluator =
        component_model(component_with(Expr::input(0), capped), space)->evaluator(numerics::best_simd());
    const numerics::Column& margins = evaluator->margins(inputs, 2);
    CHECK_THAT(margins[0] - margins[1], WithinRel(std::log(100.0 / 90), 1e-9));
}

}  // namespace flawcast::model
