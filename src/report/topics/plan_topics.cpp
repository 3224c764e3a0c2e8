// The inspection plan of one component: its schedule, its cost, what it was chosen against, and what would
// hold a target that no schedule can.
#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>

#include <fmt/format.h>

#include "report/content/columns.hpp"
#include "report/content/lookup.hpp"
#include "report/content/money.hpp"
#include "report/content/times.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/headline.hpp"
#include "report/topics/topics.hpp"
#include "results/life_curve.hpp"
#include "results/names/life.hpp"

namespace flawcast::report {
namespace {

using results::Tree;

/// Gives "at years 3, 7" or "on 2031-03-01, 2033-03-01". Many times at equal intervals are given by their
/// ends.
std::string times_in_words(const Tree& tree, const std::vector<double>& times) {
    constexpr std::size_t most_listed = 12;
    constexpr std::size_t fewest_abridged = 4;
    bool is_regular = times.size() >= fewest_abridged;
    for (std::size_t i = 2; is_regular && i < times.size(); ++i) {
        is_regular = std::abs((times[i] - times[i - 1]) / (times[1] - times[0]) - 1) < 1e-6;
    }
    if (is_regular) {
        const std::string gap = display_unit(tree, "year").quantity(times[1] - times[0]);
        return fmt::format("every {} from {} to {}", gap == "1 year" ? "year" : gap,
                           time_in_words(tree, times.front()), time_in_words(tree, times.back()));
    }
    std::string words = has_dates(tree) ? "on " : times.size() == 1 ? "at year " : "at years ";
    for (std::size_t i = 0; i < std::min(times.size(), most_listed); ++i) {
        words += (i > 0 ? ", " : "") + time_in_cell(tree, times[i]);
    }
    return times.size() > most_listed ? words + ", ..." : words;
}

/// The time and the technique of each inspection, in order of time.
using Visits = std::vector<std::pair<double, std::string>>;

/// Gives "diver at year 12; camera at years 15, 19".
std::string visits_in_words(const Tree& tree, const Visits& visits) {
    std::map<std::string, std::vector<double>> by_technique;
    for (const auto& [time, technique] : visits) {
        by_technique[technique].push_back(time);
    }
    std::string words;
    for (const auto& [time, technique] : visits) {
        if (const auto own = by_technique.extract(technique)) {
            words += fmt::format("{}{} {}", words.empty() ? "" : "; ", technique,
                                 times_in_words(tree, own.mapped()));
        }
    }
    return words.empty() ? "no inspection" : words;
}

Visits visits_at(const Tree& tree, Name times, Name techniques) {
    Visits visits;
    for (const double time : tree.numbers(times)) {
        visits.emplace_back(time, tree.texts(techniques).at(visits.size()));
    }
    return visits;
}

std::string plan_in_words(const Tree& tree) {
    return visits_in_words(tree, visits_at(tree, paths::plan::time, paths::plan::technique));
}

/// A schedule that is much like the plan is given by how it differs.
std::string alternative_in_words(const Tree& tree, std::size_t row) {
    const std::vector<double> rows = tree.numbers(paths::alternatives::visit_row);
    const Visits all = visits_at(tree, paths::alternatives::visit_time, paths::alternatives::visit_technique);
    Visits own;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (rows[i] == static_cast<double>(row)) {
            own.push_back(all.at(i));
        }
    }
    const Visits plan = visits_at(tree, paths::plan::time, paths::plan::technique);
    Visits added;
    Visits dropped;
    std::ranges::set_difference(own, plan, std::back_inserter(added));
    std::ranges::set_difference(plan, own, std::back_inserter(dropped));
    if (added.size() + dropped.size() >= own.size()) {
        return visits_in_words(tree, own);
    }
    return "the plan" + (added.empty() ? "" : ", plus " + visits_in_words(tree, added)) +
           (dropped.empty() ? "" : ", less " + visits_in_words(tree, dropped));
}

/// The start of the first step in which the plan is over its target; the end of the life if there is none.
double plan_holds_until(const Tree& tree) {
    const std::vector<double> time = tree.numbers(paths::curve::time);
    const std::vector<double> annual = tree.numbers(paths::curve::annual);
    std::size_t step = 1;
    while (step < annual.size() && !(annual[step] > tree.number(paths::plan::target))) {
        ++step;
    }
    return time.at(step - 1);
}

std::string reason_for_plan(const Tree& tree) {
    const std::string decider = text_or_empty(tree, paths::plan::decided_by);
    if (decider.empty() || tree.number(paths::plan::feasible) == 0 || !tree.contains(paths::costs::total)) {
        return "";
    }
    return decider == deciders::cost
               ? "Cost decided this plan: no cheaper schedule was found, even with no target."
               : "The target decided this plan: cheaper schedules break it.";
}

std::string remedy_in_words(const Tree& tree, std::size_t row) {
    const double factor = tree.numbers(paths::remedies::factor).at(row);
    const std::string technique = tree.texts(paths::plan::technique).at(0);
    if (tree.texts(paths::remedies::change).at(row) == remedy_changes::interval) {
        const double months = 12 * factor * tree.numbers(paths::curve::time).at(1);
        return fmt::format("Inspect every {} months ({})", number(months, 3), technique);
    }
    return fmt::format("At every step, find cracks of {} of the size that {} finds", percent(factor),
                       technique);
}

Table remedy_table(const Tree& tree) {
    std::vector<std::string> verdicts;
    std::vector<Estimate> annuals;
    std::vector<std::string> changes;
    const auto add = [&](const char* verdict, const Estimate& annual, const std::string& change) {
        verdicts.emplace_back(verdict);
        annuals.push_back(annual);
        changes.push_back(change);
    };
    for (std::size_t i = 0; i < texts_or_none(tree, paths::remedies::change).size(); ++i) {
        const Estimate annual = tree.estimates(paths::remedies::max_annual).at(i);
        add(tree.numbers(paths::remedies::holds).at(i) != 0   ? "yes"
            : annual.lower > tree.number(paths::plan::target) ? "no"
                                                              : "not settled",
            annual, remedy_in_words(tree, i));
    }
    if (const double end = plan_holds_until(tree);
        end > std::fmax(number_or_undefined(tree, paths::findings::survived), 0)) {
        const std::vector<Estimate> annual = tree.estimates(paths::curve::annual);
        const auto steps = static_cast<std::size_t>(std::ranges::count_if(
            tree.numbers(paths::curve::time), [&](double time) { return time <= end; }));
        add("until then", results::largest_of(std::span(annual).first(steps)),
            "Inspect at every step, and renew or retire the component by " + time_in_words(tree, end));
    }
    add("a looser one", tree.estimate(paths::plan::max_annual),
        "Inspect at every step, and accept this probability");
    const std::vector<std::size_t> rows = first_rows(changes.size());
    Table table;
    add_column(table, rows, "Holds the target", 'l', [&](std::size_t i) { return verdicts[i]; });
    add_compact_estimate_columns(table, rows, "Largest annual", annuals);
    add_column(table, rows, "What would it take?", 'l', [&](std::size_t i) { return changes[i]; });
    return table;
}

std::string name_of_alternative(const Tree& tree, std::size_t row) {
    const std::string& kind = tree.texts(paths::alternatives::kind).at(row);
    return kind == alternative_kinds::nothing    ? "Do nothing"
           : kind == alternative_kinds::cheapest ? "Cheapest"
                                                 : fmt::format("Next best {}", row + 1);
}

/// The plan, and then its alternatives.
Table alternatives_table(const Tree& tree, Detail detail) {
    const auto with_plan = [&](const Estimate& of_plan, Name path) {
        std::vector<Estimate> estimates = tree.estimates(path);
        estimates.insert(estimates.begin(), of_plan);
        return estimates;
    };
    const std::vector<std::string>& kinds = tree.texts(paths::alternatives::kind);
    const std::vector<std::size_t> rows = first_rows(kinds.size() + 1);
    Table table;
    add_column(table, rows, "Choice", 'l',
               [&](std::size_t i) { return i == 0 ? "This plan" : name_of_alternative(tree, i - 1); });
    if (tree.contains(paths::alternatives::cost)) {
        const auto costs = with_plan(tree.estimate(paths::costs::total), paths::alternatives::cost);
        const auto extras = with_plan({}, paths::alternatives::extra_cost);
        add_column(table, rows, cost_heading(tree, "Cost"), 'r',
                   [&](std::size_t i) { return cost_figures(costs.at(i).value); });
        add_column(table, rows, "Extra cost", 'r', [&](std::size_t i) -> std::string {
            return i == 0 ? ""
                          : cost_figures(extras.at(i).value) + " ± " +
                                cost_figures(extras.at(i).upper - extras.at(i).value, 2);
        });
    }
    add_compact_estimate_columns(
        table, rows, detail == Detail::brief ? "Annual" : "Largest annual",
        with_plan(tree.estimate(paths::plan::max_annual), paths::alternatives::max_annual));
    add_column(table, rows, "Holds to", 'r', [&](std::size_t i) {
        return time_in_words(
            tree, i == 0 ? plan_holds_until(tree) : tree.numbers(paths::alternatives::holds_until).at(i - 1));
    });
    return table;
}

}  // namespace

void lead_with_plan(const results::Tree& tree, Headline& headline) {
    std::vector<std::vector<std::string>> facts;
    if (const std::string cost = cost_in_words(tree); !cost.empty()) {
        facts.push_back({"Expected cost", cost});
    }
    facts.push_back(
        {"With the plan", fmt::format("{}: {} ({})", headline.subject, headline.value, headline.certainty)});
    headline.facts.rows.insert(headline.facts.rows.begin(), facts.begin(), facts.end());

    if (!std::isnan(number_or_undefined(tree, paths::plan::unreachable_from))) {
        headline.subject = "No schedule can hold the target from";
        headline.value = time_in_words(tree, plan_holds_until(tree));
        headline.certainty = "these figures are for the most that can be done: " + plan_in_words(tree);
        headline.decision.emplace_back(remedy_table(tree));
        return;
    }
    const double count = tree.number(paths::plan::count);
    const std::vector<double> time = tree.numbers(paths::curve::time);
    headline.subject =
        fmt::format("{} up to {}", std::isnan(tree.number(paths::plan::cost)) ? "Plan" : "Cheapest plan",
                    time_in_words(tree, time.at(time.size() - 1)));
    headline.value = count == 0 ? "no inspection" : counted(count, "inspection");
    headline.certainty = count == 0 ? "none is called for" : plan_in_words(tree);
    if (const std::string reason = reason_for_plan(tree); !reason.empty()) {
        headline.decision.emplace_back(Paragraph{reason});
    }
}

Section alternatives_section(const results::Tree& tree, Detail detail) {
    Section section{"The plan beside other choices"};
    const std::vector<std::string> kinds = texts_or_none(tree, paths::alternatives::kind);
    if (kinds.empty()) {
        return section;
    }
    section.tabulate(alternatives_table(tree, detail));
    List schedules;
    for (std::size_t row = 0; row < kinds.size(); ++row) {
        if (kinds[row] != alternative_kinds::nothing) {
            schedules.items.push_back(name_of_alternative(tree, row) + ": " +
                                      alternative_in_words(tree, row) + ".");
        }
    }
    if (!schedules.items.empty()) {
        section.add(std::move(schedules));
    }
    section.say("Each ± is half the width of a 95 % interval.");
    return section;
}

Section cost_section(const results::Tree& tree, Detail /*detail*/) {
    Section section{"What the plan costs"};
    add_cost_table(tree, section);
    return section;
}

}  // namespace flawcast::report
