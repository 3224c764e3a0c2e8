// The components of a register, ranked.
#include <algorithm>
#include <cmath>

#include "report/content/columns.hpp"
#include "report/content/lookup.hpp"
#include "report/content/times.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/case_columns.hpp"
#include "report/topics/topics.hpp"
#include "results/names/cases.hpp"
#include "results/names/plant.hpp"
#include "results/verdict.hpp"

namespace flawcast::report {
namespace {

using results::Tree;

/// Positions in order of rank, with those that were not run last.
std::vector<std::size_t> ranked_rows(const Tree& tree) {
    std::vector<double> ranks = tree.numbers(paths::plant_register::rank);
    std::replace_if(
        ranks.begin(), ranks.end(), [](double rank) { return !(rank > 0); }, infinity);
    std::vector<std::size_t> rows = first_rows(ranks.size());
    std::stable_sort(rows.begin(), rows.end(),
                     [&](std::size_t a, std::size_t b) { return ranks[a] < ranks[b]; });
    return rows;
}

bool has_consequences(const Tree& tree) {
    const std::vector<double> consequences = tree.numbers(paths::plant_register::consequence);
    return std::any_of(consequences.begin(), consequences.end(), [](double c) { return !std::isnan(c); });
}

bool ranks_over_life(const Tree& tree) {
    return tree.contains(results::join(paths::plant_register::group, paths::cases::max_annual));
}

Table ranking_table(const Tree& tree, const std::vector<std::size_t>& rows, Detail detail) {
    const CaseColumns columns(tree, paths::plant_register::group, rows, detail);
    const bool is_brief = detail == Detail::brief;
    const bool over_life = ranks_over_life(tree);
    Table table;
    const auto add_numbers = [&](const std::string& heading, const std::string& path, auto shown) {
        const std::vector<double> values = tree.numbers(path);
        add_column(table, rows, heading, 'r', [&](std::size_t i) { return shown(values.at(i)); });
    };
    add_numbers("Rank", paths::plant_register::rank,
                [](double rank) { return rank > 0 ? whole_number(rank) : "-"; });
    add_column(table, rows, "Component", 'l',
               [&](std::size_t i) { return tree.texts(paths::plant_register::id).at(i); });
    if (tree.contains(paths::plant_register::count)) {
        add_numbers("Count", paths::plant_register::count, amount);
    }
    columns.add_solutions(table);
    if (over_life) {
        columns.add_probabilities(
            columns.has(paths::cases::likelihood) ? paths::cases::likelihood : paths::cases::max_annual,
            is_brief ? "Annual" : "Largest annual", table);
        add_numbers("pf", results::join(paths::plant_register::group, paths::cases::pf), probability);
    } else {
        columns.add_probabilities(paths::cases::pf, "pf", table);
    }
    if (has_consequences(tree) && !(is_brief && over_life)) {
        add_numbers("Consequence", paths::plant_register::consequence, amount);
    }
    if (has_consequences(tree)) {
        add_numbers(is_brief ? "Risk" : unit_at(tree, paths::plant_register::risk).heading("Risk"),
                    paths::plant_register::risk, amount);
    }
    const auto time = [&](double years) { return time_in_words(tree, years); };
    if (tree.contains(paths::plant_register::repair_at)) {
        add_numbers("Repair by", paths::plant_register::repair_at, time);
    } else {
        add_numbers("Inspect by", paths::plant_register::next_inspection, time);
    }
    // The standing of a row that shares a target is that of its segment, which the totals show.
    if (!(is_brief && over_life) &&
        !tree.contains(results::join(paths::segments::group, paths::pools::state))) {
        columns.add_standings(table);
    }
    columns.add_notes(table);
    if (!is_brief) {
        columns.add_carried_notes(table);
    }
    return table;
}

std::array<std::string, RiskMatrix::classes> class_labels(const std::vector<double>& limits,
                                                          std::string (*shown)(double)) {
    std::array<std::string, RiskMatrix::classes> labels;
    for (std::size_t i = 0; i + 1 < labels.size(); ++i) {
        labels[i] = "≤ " + shown(limits.at(i));
    }
    labels.back() = "> " + shown(limits.back());
    return labels;
}

void add_risk_matrix(const Tree& tree, const std::vector<std::size_t>& rows, Section& section) {
    RiskMatrix matrix{ranks_over_life(tree) ? "Largest annual pf" : "pf",
                      class_labels(tree.numbers(paths::risk_matrix::likelihood_limits), probability),
                      class_labels(tree.numbers(paths::risk_matrix::consequence_limits), amount)};
    const std::vector<double> likelihood = tree.numbers(paths::plant_register::likelihood_class);
    const std::vector<double> consequence = tree.numbers(paths::plant_register::consequence_class);
    const auto is_class = [](double value) { return value >= 1 && value <= RiskMatrix::classes; };
    double unplaced = 0;
    for (const std::size_t row : rows) {
        if (is_class(likelihood.at(row)) && is_class(consequence.at(row))) {
            matrix
                .ids[static_cast<std::size_t>(likelihood[row]) - 1]
                    [static_cast<std::size_t>(consequence[row]) - 1]
                .push_back(tree.texts(paths::plant_register::id).at(row));
        } else {
            ++unplaced;
        }
    }
    section.add(std::move(matrix));
    if (unplaced > 0) {
        section.say("Not in the matrix, for want of a consequence or a result: " +
                    counted(unplaced, "component") + ".");
    }
}

}  // namespace

Section register_section(const results::Tree& tree, Detail detail) {
    if (!tree.contains(paths::plant_register::rank)) {
        return {};
    }
    const bool by_risk = has_consequences(tree);
    Section section{by_risk ? "Components ranked by risk" : "Components ranked by probability of failure"};
    std::vector<std::size_t> rows = ranked_rows(tree);
    const std::size_t count = rows.size();
    if (results::ranks_without_time_zero(tree)) {
        section.say(
            "CAUTION: the ranks, classes and dates in this file leave out failure at time 0, so a component "
            "that fails at once may rank last. Judge by pf as well, or run the study again.");
    }
    if (by_risk) {
        add_risk_matrix(tree, rows, section);
    }
    rows.resize(std::min<std::size_t>(count, detail == Detail::brief ? 15 : 1000));
    section.tabulate(ranking_table(tree, rows, detail));
    if (tree.contains(paths::plant_register::count) || tree.contains(paths::plant_register::repair_at)) {
        section.say("Each row's figures are for one flaw, unrepaired.");
    }
    if (ranks_over_life(tree) && !results::ranks_without_time_zero(tree)) {
        section.say(
            "Risks and dates rest on the largest annual probability, in which failure at time 0 counts in "
            "the first year. pf is over the whole life.");
    }
    if (rows.size() < count) {
        section.say("The first " + more_rows_note(rows.size(), count, paths::plant_register::group));
    }
    return section;
}

}  // namespace flawcast::report
