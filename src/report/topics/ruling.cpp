// The verdict on the targets, as sentences.
#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "report/content/columns.hpp"
#include "report/content/lookup.hpp"
#include "report/content/times.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/headline.hpp"
#include "report/topics/pools.hpp"
#include "results/names/cases.hpp"
#include "results/names/life.hpp"

namespace flawcast::report {
namespace {

using results::Standing;
using results::TargetCheck;
using results::Tree;

std::string limit_in_words(const Tree& tree, const TargetCheck& check) {
    if (check.is_annual && tree.contains(paths::plan::target_per_km)) {
        const DisplayUnit unit = unit_at(tree, paths::plan::target_per_km);
        return fmt::format("the target of {} {}", probability(unit(tree.number(paths::plan::target_per_km))),
                           unit.name.substr(unit.name.starts_with('1') ? 1 : 0));
    }
    return std::isnan(check.target) ? "its own target"
                                    : fmt::format("the target of {}{}", probability(check.target),
                                                  check.is_annual ? " /year" : "");
}

/// Gives "3 components (W-1, W-4, W-9)".
std::string members_in_words(const Tree& tree, const std::string& group,
                             const std::vector<std::size_t>& places) {
    constexpr std::size_t most_named = 4;
    std::string labels;
    for (std::size_t i = 0; i < std::min(places.size(), most_named); ++i) {
        labels += (i > 0 ? ", " : "") + label_of(tree, group, places[i]);
    }
    return fmt::format("{} ({}{})", counted(static_cast<double>(places.size()), noun_of(tree, group)), labels,
                       places.size() > most_named ? ", ..." : "");
}

std::string comparison_in_words(const Tree& tree, const TargetCheck& check) {
    const bool is_repaired =
        !check.group.empty() && tree.contains(paths::plan::count) && tree.number(paths::plan::count) > 0;
    const std::string subject =
        fmt::format("{} {}probability of {}", is_repaired ? "With these repairs, the" : "The",
                    check.is_annual ? "annual " : "", event_of(tree));
    const std::string limit = limit_in_words(tree, check);
    if (check.over.empty()) {
        const bool is_for_all = !check.group.empty() && check.missing == 0;
        return fmt::format("{} stays within {}{}", subject, limit,
                           is_for_all ? " for every " + noun_of(tree, check.group) : "");
    }
    if (!check.group.empty()) {
        return fmt::format("{} exceeds {} for {}", subject, limit,
                           members_in_words(tree, check.group, check.over));
    }
    if (!check.is_annual) {
        return subject + " exceeds " + limit;
    }
    const double time = tree.numbers(paths::curve::time).at(check.over.front() + 1);
    return fmt::format("{} first exceeds {} {}", subject, limit,
                       has_dates(tree) ? "in the step to " + time_in_words(tree, time)
                                       : "at " + unit_at(tree, paths::curve::time).quantity(time));
}

/// The rows or segments whose interval spans the target.
std::vector<std::size_t> places_on_target(const Tree& tree, const TargetCheck& check) {
    const std::vector<std::string> states =
        check.group.empty() ? std::vector<std::string>{}
                            : texts_or_none(tree, results::join(check.group, paths::cases::state));
    std::vector<std::size_t> places = first_rows(states.size());
    std::erase_if(places, [&](std::size_t i) { return states[i] != name_of(Standing::on_target); });
    return places;
}

std::string reservation_in_words(const Tree& tree, const results::Verdict& verdict,
                                 const TargetCheck& check) {
    if (check.standing == Standing::exceeded) {
        return "";
    }
    if (check.standing == Standing::met) {
        return ", and so does its 95 % interval";
    }
    if (check.standing == Standing::on_target) {
        const std::vector<std::size_t> places = places_on_target(tree, check);
        return ", but its 95 % interval spans the target" +
               (places.empty() ? "" : " for " + members_in_words(tree, check.group, places));
    }
    if (verdict.completeness != results::Completeness::whole) {
        return ", but this result is partial";
    }
    if (check.missing > 0) {
        return ", but some of its estimates are undefined";
    }
    return results::ranks_without_time_zero(tree) ? ", but this file does not hold the failures at time 0, "
                                                    "which may pass it. Run the study again"
                                                  : ", but this result has no interval";
}

std::string time_zero_in_words(const Tree& tree, const TargetCheck& check) {
    if (check.over_by_time_zero.empty()) {
        return "";
    }
    const std::string detail =
        tree.contains(paths::plant_register::group)
            ? " for " + members_in_words(tree, check.group, check.over_by_time_zero)
            : ", with a probability of " + probability(tree.numbers(paths::curve::cumulative).at(0));
    return fmt::format(
        " Failure at time 0 decides this{}: it counts in the first year, and no inspection can prevent it. "
        "For a component that is known to be standing, give service.survived.",
        detail);
}

std::string check_in_words(const Tree& tree, const results::Verdict& verdict, const TargetCheck& check) {
    if (check.estimated == 0 && check.over.empty()) {
        return fmt::format("There is no {} to hold against {}.",
                           check.is_annual ? "annual probability" : "estimate", limit_in_words(tree, check));
    }
    return comparison_in_words(tree, check) + reservation_in_words(tree, verdict, check) + "." +
           time_zero_in_words(tree, check);
}

Ruling solved_ruling(const Tree& tree, const results::Verdict& verdict) {
    std::string limits;
    for (const TargetCheck& check : verdict.checks) {
        limits += (limits.empty() ? "" : " and ") + limit_in_words(tree, check);
    }
    return {Standing::on_target, "Target just met",
            fmt::format("With {} at {} or {}, {} holds {}, and just beyond that it does not. All other "
                        "figures are at that value.",
                        tree.text(paths::solve::key), quantity_at(tree, paths::solve::value),
                        tree.text(paths::solve::safe_side),
                        tree.contains(paths::plant_register::group) ? "the whole register"
                                                                    : "the probability of failure",
                        limits)};
}

/// The verdict is on the study as written, and must not be taken for one on the whole sweep.
std::string sweep_in_words(const Tree& tree) {
    const std::string path = results::join(paths::sweep::group, paths::cases::state);
    if (!tree.contains(path) || tree.contains(paths::solve::group)) {
        return "";
    }
    const std::vector<std::string>& states = tree.texts(path);
    const auto exceeded = std::ranges::count(states, name_of(Standing::exceeded));
    return exceeded == 0
               ? ""
               : fmt::format(" In the sweep, it is exceeded at {} of {} points.", exceeded, states.size());
}

}  // namespace

std::optional<Ruling> ruling_of(const Tree& tree, const results::Verdict& verdict) {
    constexpr std::array titles{"Target met", "On the target, within sampling error", "Target not settled",
                                "Target exceeded"};
    if (!verdict.standing) {
        return std::nullopt;
    }
    if (verdict.is_solved) {
        return solved_ruling(tree, verdict);
    }
    Ruling ruling{*verdict.standing, titles.at(static_cast<std::size_t>(*verdict.standing))};
    if (tree.contains(paths::solve::at)) {
        ruling.reason = fmt::format("These figures are with {} at {}.", tree.text(paths::solve::key),
                                    quantity_at(tree, paths::solve::at));
    }
    for (const TargetCheck& check : verdict.checks) {
        ruling.reason += (ruling.reason.empty() ? "" : " ") + check_in_words(tree, verdict, check);
    }
    ruling.reason += sweep_in_words(tree);
    if (ruling.standing == Standing::met && !tree.warnings().empty()) {
        ruling.reason += " Read the warnings before relying on this.";
    }
    return ruling;
}

}  // namespace flawcast::report
