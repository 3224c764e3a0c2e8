// The points of a sweep, against the target.
#include <algorithm>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "report/content/columns.hpp"
#include "report/content/lookup.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/case_columns.hpp"
#include "report/topics/headline.hpp"
#include "report/topics/topics.hpp"
#include "results/names/answer.hpp"
#include "results/names/cases.hpp"
#include "results/names/life.hpp"

namespace flawcast::report {
namespace {

using results::Tree;

/// The swept values as they are shown, and where each lies along an axis.
struct SweptValues {
    Axis axis;
    std::vector<double> places;
    std::vector<std::string> labels;
};

std::string sweep_column(Name name) { return results::join(paths::sweep::group, name); }

/// True for positive values whose ratios are more even than their differences.
bool suits_log_axis(std::vector<double> values) {
    std::erase_if(values, [](double value) { return std::isnan(value); });
    std::sort(values.begin(), values.end());
    if (values.size() < 3 || values.front() <= 0 || values.back() < 20 * values.front()) {
        return false;
    }
    return values[values.size() / 2] < 0.35 * values.back();
}

SweptValues swept_values(const Tree& tree) {
    const DisplayUnit unit = unit_at(tree, paths::sweep::values);
    SweptValues swept{{unit.heading(tree.text(paths::sweep::key))}};
    if (std::holds_alternative<std::vector<std::string>>(tree.find(paths::sweep::values)->value)) {
        swept.labels = swept.axis.categories = tree.texts(paths::sweep::values);
        swept.places.resize(swept.labels.size());
        std::iota(swept.places.begin(), swept.places.end(), 0);
        return swept;
    }
    swept.places = unit(tree.numbers(paths::sweep::values));
    swept.axis.log = suits_log_axis(swept.places);
    for (const double place : swept.places) {
        swept.labels.push_back(number(place));
    }
    return swept;
}

Plot sweep_plot(const Tree& tree, const SweptValues& swept, Name column, const std::string& title, Axis y) {
    // The study may list its values in any order.
    std::multimap<double, Estimate> points;
    const DisplayUnit unit = unit_at(tree, sweep_column(column));
    const std::vector<Estimate> estimates = tree.estimates(sweep_column(column));
    for (std::size_t i = 0; i < estimates.size(); ++i) {
        const Estimate& each = estimates[i];
        points.emplace(swept.places.at(i),
                       Estimate{unit(each.value), undefined, unit(each.lower), unit(each.upper)});
    }
    std::vector<double> places;
    std::vector<Estimate> ordered;
    for (const auto& [place, estimate] : points) {
        places.push_back(place);
        ordered.push_back(estimate);
    }
    return {.title = title + " against " + tree.text(paths::sweep::key),
            .x = swept.axis,
            .y = std::move(y),
            .series = {series_of("Estimate", swept.axis.categories.empty() ? Mark::dotted_line : Mark::dots,
                                 places, ordered)}};
}

/// The target is a line across the plot, unless the sweep gives each point its own.
Plot with_target(Plot plot, const Tree& tree, const SweptValues& swept, Name common, Name own) {
    if (tree.contains(sweep_column(own))) {
        plot.series.push_back(
            {"Target", Mark::crosses, Colour::red, swept.places, tree.numbers(sweep_column(own))});
    } else if (tree.contains(common)) {
        plot.horizontals.push_back(target_rule(tree, common));
    }
    return plot;
}

void add_sweep_plots(const Tree& tree, const SweptValues& swept, Detail detail, Section& section) {
    if (tree.contains(paths::solve::group)) {
        const std::string sought = sought_in_words(tree);
        // Where no point has a limit within the range, there is nothing to draw.
        if (std::ranges::any_of(tree.numbers(sweep_column(paths::cases::solve_value)),
                                [](double limit) { return std::isfinite(limit); })) {
            section.add(sweep_plot(tree, swept, paths::cases::solve_value, sought,
                                   {unit_at(tree, paths::solve::value).heading(sought)}));
        }
        return;
    }
    const bool is_annual =
        tree.contains(paths::plan::target) && tree.contains(sweep_column(paths::cases::likelihood));
    if (!is_annual || detail == Detail::full || tree.contains(paths::failure::target)) {
        section.add(with_target(sweep_plot(tree, swept, paths::cases::pf, "Probability of failure",
                                           {"Probability of failure", true}),
                                tree, swept, paths::failure::target, paths::cases::pf_target));
    }
    if (is_annual) {
        section.add(
            with_target(sweep_plot(tree, swept, paths::cases::likelihood, "Largest annual probability",
                                   {"Largest annual pf [1/year]", true}),
                        tree, swept, paths::plan::target, paths::cases::annual_target));
    }
}

}  // namespace

Section sweep_section(const results::Tree& tree, Detail detail) {
    if (!tree.contains(paths::sweep::values)) {
        return {};
    }
    Section section{"Sweep of " + tree.text(paths::sweep::key)};
    const SweptValues swept = swept_values(tree);
    add_sweep_plots(tree, swept, detail, section);

    const std::vector<std::size_t> rows =
        spaced_rows(swept.labels.size(), detail == Detail::brief ? 25 : 200);
    const bool has_life = tree.contains(sweep_column(paths::cases::max_annual));
    const bool is_wide = has_life || tree.contains(paths::solve::group);
    const CaseColumns columns(tree, paths::sweep::group, rows, is_wide ? detail : Detail::full);
    const std::vector<double> beta = tree.numbers(sweep_column(paths::cases::beta));
    Table table;
    add_column(table, rows, unit_at(tree, paths::sweep::values).heading("Value"), 'r',
               [&](std::size_t i) { return swept.labels[i]; });
    columns.add_solutions(table);
    columns.add_probabilities(paths::cases::pf, "pf", table);
    add_column(table, rows, "β", 'r', [&](std::size_t i) -> std::string {
        return std::isfinite(beta.at(i)) ? fmt::format("{:.2f}", beta[i]) : "-";
    });
    if (has_life) {
        columns.add_probabilities(
            columns.has(paths::cases::likelihood) ? paths::cases::likelihood : paths::cases::max_annual,
            "Largest annual", table);
    }
    if (!tree.contains(paths::solve::group)) {
        columns.add_standings(table);
    }
    columns.add_notes(table);
    section.tabulate(std::move(table));
    if (has_life) {
        section.say(columns.has(paths::cases::likelihood)
                        ? "Failure at time 0 counts in the first year."
                        : "The largest annual probability leaves out failure at time 0; pf includes it.");
    }
    if (rows.size() < swept.labels.size()) {
        section.say(more_rows_note(rows.size(), swept.labels.size(), paths::sweep::group));
    }
    return section;
}

}  // namespace flawcast::report
