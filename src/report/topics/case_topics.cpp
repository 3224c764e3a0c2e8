// Results that hold many cases: the points of a sweep, and the components of a register.
#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "report/content/columns.hpp"
#include "report/content/lookup.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/topics.hpp"

namespace flawcast::report {
namespace {

using results::Tree;

/// Marks the cases that were cut short or have warnings.
void add_notes_column(const Tree& tree, const std::string& group, const std::vector<std::size_t>& rows,
                      Table& table) {
    add_column(table, rows, "Notes", 'l', [&](std::size_t i) -> std::string {
        const std::string& stopped = tree.texts(group + "/stopped").at(i);
        const std::string& codes = tree.texts(group + "/warnings").at(i);
        if (stopped == "budget" || stopped == "signal") {
            return codes.empty() ? "partial" : "partial; " + codes;
        }
        return stopped.empty() ? "not run" : codes;
    });
}

/// True for positive values whose ratios are more even than their differences.
bool suits_log_axis(std::vector<double> values) {
    std::erase_if(values, [](double value) { return std::isnan(value); });
    std::sort(values.begin(), values.end());
    if (values.size() < 3 || values.front() <= 0 || values.back() < 20 * values.front()) {
        return false;
    }
    return values[values.size() / 2] < 0.35 * values.back();
}

Plot sweep_plot(const Tree& tree, const std::vector<std::string>& labels, bool numeric) {
    const DisplayUnit unit = unit_at(tree, "sweep/values");
    Plot plot{.title = "Probability of failure against " + tree.text("sweep/key"),
              .x = {unit.heading(tree.text("sweep/key"))},
              .y = {"Probability of failure", true}};
    std::vector<double> places(labels.size());
    if (numeric) {
        places = unit(tree.numbers("sweep/values"));
        plot.x.log = suits_log_axis(places);
    } else {
        std::iota(places.begin(), places.end(), 0);
        plot.x.categories = labels;
    }
    // The study may list its values in any order.
    std::multimap<double, Estimate> points;
    const std::vector<Estimate> pf = tree.estimates("sweep/pf");
    for (std::size_t i = 0; i < places.size(); ++i) {
        points.emplace(places[i], pf.at(i));
    }
    std::vector<Estimate> ordered;
    places.clear();
    for (const auto& [place, estimate] : points) {
        places.push_back(place);
        ordered.push_back(estimate);
    }
    plot.series = {series_of("pf", numeric ? Mark::dotted_line : Mark::dots, places, ordered)};
    return plot;
}

/// Positions in order of rank, with those that were not run last.
std::vector<std::size_t> ranked_rows(const Tree& tree) {
    std::vector<double> ranks = tree.numbers("register/rank");
    std::replace_if(
        ranks.begin(), ranks.end(), [](double rank) { return !(rank > 0); }, infinity);
    std::vector<std::size_t> rows(ranks.size());
    std::iota(rows.begin(), rows.end(), 0);
    std::stable_sort(rows.begin(), rows.end(),
                     [&](std::size_t a, std::size_t b) { return ranks[a] < ranks[b]; });
    return rows;
}

bool has_consequences(const Tree& tree) {
    const std::vector<double> consequences = tree.numbers("register/consequence");
    return std::any_of(consequences.begin(), consequences.end(), [](double c) { return !std::isnan(c); });
}

Table ranking_table(const Tree& tree, const std::vector<std::size_t>& rows) {
    const auto numbers_column = [&](Table& table, const std::string& heading, const char* path) {
        const std::vector<double> values = tree.numbers(path);
        add_column(table, rows, heading, 'r', [&](std::size_t i) { return amount(values.at(i)); });
    };
    const std::vector<double> ranks = tree.numbers("register/rank");
    Table table;
    add_column(table, rows, "Rank", 'r',
               [&](std::size_t i) { return ranks[i] > 0 ? whole_number(ranks[i]) : "-"; });
    add_column(table, rows, "Component", 'l', [&](std::size_t i) { return tree.texts("register/id").at(i); });
    if (tree.contains("register/max_annual")) {
        add_estimate_columns(table, rows, "Largest annual", tree.estimates("register/max_annual"));
    } else {
        add_estimate_columns(table, rows, "pf", tree.estimates("register/pf"));
    }
    if (has_consequences(tree)) {
        numbers_column(table, "Consequence", "register/consequence");
        numbers_column(table, unit_at(tree, "register/risk").heading("Risk"), "register/risk");
    }
    const std::vector<double> due = tree.numbers("register/next_inspection");
    add_column(table, rows, "Inspect by", 'r', [&](std::size_t i) -> std::string {
        return std::isfinite(due.at(i)) ? "year " + number(due[i]) : "-";
    });
    add_notes_column(tree, "register", rows, table);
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
    RiskMatrix matrix{tree.contains("register/max_annual") ? "Largest annual pf" : "pf",
                      class_labels(tree.numbers("risk_matrix/likelihood_limits"), probability),
                      class_labels(tree.numbers("risk_matrix/consequence_limits"), amount)};
    const std::vector<double> likelihood = tree.numbers("register/likelihood_class");
    const std::vector<double> consequence = tree.numbers("register/consequence_class");
    const auto is_class = [](double value) { return value >= 1 && value <= RiskMatrix::classes; };
    double unplaced = 0;
    for (const std::size_t row : rows) {
        if (is_class(likelihood.at(row)) && is_class(consequence.at(row))) {
            matrix
                .ids[static_cast<std::size_t>(likelihood[row]) - 1]
                    [static_cast<std::size_t>(consequence[row]) - 1]
                .push_back(tree.texts("register/id").at(row));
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

Section sweep_section(const results::Tree& tree, Detail detail) {
    const results::Entry* values = tree.find("sweep/values");
    if (values == nullptr) {
        return {};
    }
    Section section{"Sweep of " + tree.text("sweep/key")};
    const DisplayUnit unit = unit_at(tree, "sweep/values");
    const bool numeric = !std::holds_alternative<std::vector<std::string>>(values->value);
    std::vector<std::string> labels = numeric ? std::vector<std::string>{} : tree.texts("sweep/values");
    for (const double value : numeric ? tree.numbers("sweep/values") : std::vector<double>{}) {
        labels.push_back(unit.number(value));
    }
    section.add(sweep_plot(tree, labels, numeric));

    const std::vector<std::size_t> rows = spaced_rows(labels.size(), detail == Detail::brief ? 25 : 200);
    const std::vector<double> beta = tree.numbers("sweep/beta");
    Table table;
    add_column(table, rows, unit.heading("Value"), 'r', [&](std::size_t i) { return labels[i]; });
    add_estimate_columns(table, rows, "pf", tree.estimates("sweep/pf"));
    add_column(table, rows, "β", 'r', [&](std::size_t i) -> std::string {
        return std::isfinite(beta.at(i)) ? fmt::format("{:.2f}", beta[i]) : "-";
    });
    if (tree.contains("sweep/max_annual")) {
        add_estimate_columns(table, rows, "Largest annual", tree.estimates("sweep/max_annual"));
    }
    add_notes_column(tree, "sweep", rows, table);
    section.tabulate(std::move(table));
    if (rows.size() < labels.size()) {
        section.say(more_rows_note(rows.size(), labels.size(), "sweep"));
    }
    return section;
}

Section register_section(const results::Tree& tree, Detail detail) {
    if (!tree.contains("register/rank")) {
        return {};
    }
    const bool by_risk = has_consequences(tree);
    Section section{by_risk ? "Components ranked by risk" : "Components ranked by probability of failure"};
    std::vector<std::size_t> rows = ranked_rows(tree);
    const std::size_t count = rows.size();
    if (by_risk) {
        add_risk_matrix(tree, rows, section);
    }
    rows.resize(std::min<std::size_t>(count, detail == Detail::brief ? 15 : 1000));
    section.tabulate(ranking_table(tree, rows));
    if (rows.size() < count) {
        section.say("The first " + more_rows_note(rows.size(), count, "register"));
    }
    return section;
}

}  // namespace flawcast::report
