#include "report/topics/headline.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "report/content/lookup.hpp"
#include "report/content/times.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/pools.hpp"
#include "results/life_curve.hpp"
#include "results/names/answer.hpp"
#include "results/names/cases.hpp"
#include "results/names/estimator.hpp"
#include "results/names/events.hpp"
#include "results/names/life.hpp"
#include "results/names/plant.hpp"
#include "text/strings.hpp"

namespace flawcast::report {
namespace {

using results::Tree;

bool is_approximate(const Tree& tree) {
    return number_or_undefined(tree, paths::estimator::approximation) == 1;
}

std::string partial_reason(results::Completeness completeness) {
    constexpr std::array reasons{
        "", "The run was stopped by a signal; these are the figures so far.",
        "The budget of samples or time ran out before the target accuracy was reached.",
        "This is one shard of a run; `flawcast merge` joins the shards.",
        "Only some of the run's shards were merged."};
    return reasons.at(static_cast<std::size_t>(completeness));
}

std::string subject_of(const Tree& tree) {
    if (const std::string id = text_or_empty(tree, paths::plant_register::highest); !id.empty()) {
        return fmt::format(
            "Highest probability of failure{} ({})",
            tree.contains(results::join(paths::plant_register::group, paths::cases::max_annual))
                ? " over the service life"
                : "",
            id);
    }
    std::string subject =
        (tree.contains(paths::epistemic::group) ? "Mean probability of " : "Probability of ") +
        event_of(tree);
    if (tree.contains(paths::curve::time)) {
        const std::vector<double> time = tree.numbers(paths::curve::time);
        const double life = time.at(time.size() - 1);
        subject += has_dates(tree) ? " by " + time_in_words(tree, life)
                                   : " within " + unit_at(tree, paths::curve::time).quantity(life);
    }
    return tree.contains(paths::sweep::group) && !tree.contains(paths::solve::group)
               ? subject + ", for the study as written"
               : subject;
}

void state_probability(const Tree& tree, Headline& headline) {
    const Estimate pf = tree.estimate(paths::pf);
    headline.value = probability(pf.value);
    headline.certainty = "95 % interval " + interval(pf);
    if (std::isnan(pf.value)) {
        headline.value = "no estimate";
        headline.certainty = "too little was evaluated";
    } else if (is_approximate(tree)) {
        headline.value = "≈ " + headline.value;
        headline.certainty = fmt::format("{} approximation, with no interval: its error is unknown",
                                         text_or_empty(tree, paths::method) == "sorm" ? "SORM" : "FORM");
    } else if (pf.value == 0 && pf.upper > 0) {
        headline.value = "below " + probability(pf.upper);
        headline.certainty = "no failure was found; " + headline.certainty;
    }
}

void add_odds(const Tree& tree, Table& facts) {
    const double pf = tree.number(paths::pf);
    const double beta = number_or_undefined(tree, paths::beta);
    if (!std::isfinite(beta)) {
        return;
    }
    std::string index = fmt::format("β = {:.2f}", beta);
    if (pf > 1e-12 && pf < 0.2) {
        const double rounded_odds = std::stod(fmt::format("{:.1e}", 1 / pf));
        index += "; about 1 in " + whole_number(rounded_odds);
    }
    facts.rows.push_back({"Reliability index", index});
}

void add_passed_tests(const Tree& tree, Table& facts) {
    const std::vector<std::string> names = texts_or_none(tree, paths::proof_tests::name);
    std::vector<std::string_view> passed;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (tree.texts(paths::proof_tests::result).at(i) == "passed") {
            passed.emplace_back(names[i]);
        }
    }
    if (!passed.empty()) {
        facts.rows.push_back({"Given that it passed", text::join(passed)});
    }
}

void add_governing_mode(const Tree& tree, Table& facts) {
    const std::vector<std::string> modes = names_by_size(tree, paths::modes::group);
    if (modes.empty() || results::join(paths::modes::group, modes.front()) == paths::modes::limit_state) {
        return;
    }
    if (const double part = tree.number(results::join(paths::modes::group, modes.front())); part > 0) {
        facts.rows.push_back({tree.contains(paths::leak::event) ? "Breaks through by" : "Governing mode",
                              fmt::format("{}, {} of failures", mode_in_words(tree, modes.front()),
                                          percent(part / tree.number(paths::pf)))});
    }
}

void add_life(const Tree& tree, const results::LifeCurve& curve, Table& facts) {
    const std::optional<std::size_t> peak = results::peak_of(curve.annual);
    if (!peak) {
        return;
    }
    // The annual probability leaves these failures out, so they stand beside it wherever they could be
    // missed.
    const Estimate& largest = curve.annual[*peak];
    if (const Estimate& at_start = curve.cumulative.at(0); at_start.value > largest.value / 10) {
        facts.rows.push_back(
            {"Fails at time 0", fmt::format("{} ({})", probability(at_start.value), interval(at_start))});
    }
    if (largest.value > 0) {
        facts.rows.push_back(
            {"Largest annual",
             fmt::format("{} /year ({}), at {}", probability(largest.value), interval(largest),
                         has_dates(tree)
                             ? time_in_words(tree, curve.time.at(*peak))
                             : unit_at(tree, paths::curve::time).quantity(curve.time.at(*peak)))});
    }
}

void add_system(const Tree& tree, Table& facts) {
    if (std::isnan(number_or_undefined(tree, paths::system::pf))) {
        return;
    }
    const auto in_words = [&](Name path) {
        const Estimate pf = tree.estimate(path);
        return probability(pf.value) + (std::isnan(pf.upper) ? "" : " (" + interval(pf) + ")");
    };
    if (tree.contains(paths::system::pf_unrepaired)) {
        facts.rows.push_back(
            {"Any " + event_of(tree),
             fmt::format("over the life, {} with the repairs; {} without", in_words(paths::system::pf),
                         in_words(paths::system::pf_unrepaired))});
    } else {
        facts.rows.push_back({"pf of all together", in_words(paths::system::pf)});
    }
}

void add_components(const Tree& tree, Table& facts) {
    const std::vector<double> ranks = tree.numbers(paths::plant_register::rank);
    const std::vector<std::string>& ids = tree.texts(paths::plant_register::id);
    std::string count = whole_number(static_cast<double>(ranks.size()));
    if (const auto unranked = std::ranges::count(ranks, 0); unranked > 0) {
        count += fmt::format(", of which {} without a result", whole_number(static_cast<double>(unranked)));
    }
    facts.rows.push_back({"Components", count});
    const auto first = static_cast<std::size_t>(std::ranges::find(ranks, 1) - ranks.begin());
    if (results::ranks_without_time_zero(tree) || first == ranks.size()) {
        return;
    }
    facts.rows.push_back({"Ranked first by risk", ids.at(first)});
    if (tree.contains(paths::plan::count)) {
        return;
    }
    // Where rows are held against the target together, their segment falls due before any of them does.
    std::string group = paths::plant_register::group;
    for (const Name pools : {paths::segments::group, paths::groups::group}) {
        group = tree.contains(results::join(pools, paths::pools::over_from)) ? pools : group;
    }
    const std::vector<double> due =
        tree.numbers(group == paths::plant_register::group ? paths::plant_register::next_inspection
                                                           : results::join(group, paths::pools::over_from));
    const auto soonest =
        std::ranges::min_element(due, {}, [](double year) { return std::fmin(year, infinity); });
    if (soonest != due.end() && std::isfinite(*soonest)) {
        facts.rows.push_back(
            {"First due", label_of(tree, group, static_cast<std::size_t>(soonest - due.begin())) +
                              (*soonest > 0 ? ", by " + time_in_words(tree, *soonest) : ", at once")});
    }
}

}  // namespace

Headline headline_of(const results::Tree& tree) {
    const results::Verdict verdict = results::verdict_of(tree);
    Headline headline{.subject = subject_of(tree),
                      .partial = partial_reason(verdict.completeness),
                      .ruling = ruling_of(tree, verdict)};
    state_probability(tree, headline);
    if (tree.contains(paths::digs::group)) {
        lead_with_repairs(tree, headline);
    } else {
        add_odds(tree, headline.facts);
    }
    add_system(tree, headline.facts);
    add_passed_tests(tree, headline.facts);
    add_governing_mode(tree, headline.facts);
    if (tree.contains(paths::epistemic::p05)) {
        headline.facts.rows.push_back(
            {"Lack of knowledge",
             fmt::format("90 % sure that it is {} to {}", probability(tree.number(paths::epistemic::p05)),
                         probability(tree.number(paths::epistemic::p95)))});
    }
    if (const auto curve = results::LifeCurve::in(tree)) {
        add_life(tree, *curve, headline.facts);
    }
    if (tree.contains(paths::plan::time)) {
        lead_with_plan(tree, headline);
    }
    if (tree.contains(paths::plant_register::rank)) {
        add_components(tree, headline.facts);
    }
    if (tree.contains(paths::solve::group)) {
        lead_with_solution(tree, headline);
    }
    return headline;
}

}  // namespace flawcast::report
