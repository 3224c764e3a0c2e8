// The probability of failure over a service life, and the inspections that shape it.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "report/content/columns.hpp"
#include "report/content/lookup.hpp"
#include "report/content/times.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/topics.hpp"
#include "results/names/answer.hpp"
#include "results/names/estimator.hpp"
#include "results/names/life.hpp"

namespace flawcast::report {
namespace {

using results::Tree;

std::vector<double> inspection_times(const Tree& tree) {
    for (const char* path : {paths::inspections::time, paths::plan::time}) {
        if (tree.contains(path)) {
            return tree.numbers(path);
        }
    }
    return {};
}

Plot plot_over_life(const Tree& tree, std::string title, Axis y) {
    const std::vector<double> time = tree.numbers(paths::curve::time);
    Plot plot{.title = std::move(title), .x = time_axis(tree, time.at(time.size() - 1)), .y = std::move(y)};
    for (const double at : inspection_times(tree)) {
        plot.verticals.push_back({"Inspection", at, Colour::green});
    }
    return plot;
}

/// The paths of a median and of the percentiles around it.
struct Band {
    Name p05;
    Name p50;
    Name p95;
};

/// A probability over time, with what is drawn beside it.
struct CurveKind {
    const char* title;
    const char* axis;
    Name estimate;
    Name uninspected;
    Band epistemic;
    Name target;
};

constexpr CurveKind annual_curve{
    "Annual probability of ",
    "Annual pf [1/year]",
    paths::curve::annual,
    paths::curve::annual_uninspected,
    {paths::epistemic::annual_p05, paths::epistemic::annual_p50, paths::epistemic::annual_p95},
    paths::plan::target};
constexpr CurveKind cumulative_curve{
    "Cumulative probability of ",
    "Cumulative pf",
    paths::curve::cumulative,
    paths::curve::cumulative_uninspected,
    {paths::epistemic::cumulative_p05, paths::epistemic::cumulative_p50, paths::epistemic::cumulative_p95},
    paths::failure::target};

Series band_of(const Tree& tree, const Band& band, Name time, Series series) {
    const DisplayUnit unit = unit_at(tree, band.p50);
    series.x = tree.numbers(time);
    series.y = unit(tree.numbers(band.p50));
    series.lower = unit(tree.numbers(band.p05));
    series.upper = unit(tree.numbers(band.p95));
    series.band_name = "5th to 95th percentile";
    return series;
}

Plot probability_plot(const Tree& tree, const CurveKind& kind, Detail detail) {
    Plot plot = plot_over_life(tree, kind.title + event_of(tree), {kind.axis, true});
    const std::vector<double> time = tree.numbers(paths::curve::time);
    plot.series.push_back(series_of(tree.contains(kind.uninspected) ? "With inspection" : "Estimate",
                                    Mark::line, time, tree.estimates(kind.estimate)));
    if (tree.contains(kind.uninspected)) {
        plot.series.push_back(
            {"Without inspection", Mark::dashes, Colour::grey, time, tree.numbers(kind.uninspected)});
    }
    if (detail == Detail::full && tree.contains(kind.epistemic.p50)) {
        plot.series.push_back(band_of(tree, kind.epistemic, paths::epistemic::time,
                                      {"Epistemic median", Mark::dashes, Colour::orange}));
    }
    const double target = number_or_undefined(tree, kind.target);
    if (target > 0) {
        plot.horizontals.push_back(target_rule(tree, kind.target));
    }
    const Series& shown = plot.series.front();
    double least = infinity;
    double greatest = 0;
    for (std::size_t i = 0; i < shown.y.size(); ++i) {
        least = shown.y[i] > 0 ? std::min(least, shown.y[i]) : least;
        greatest = std::fmax(greatest, shown.y[i]);
        if (i > 0 && shown.y[i] == 0 && shown.upper[i] > 0) {
            plot.caption = "Where no failure was found there is no line, and the band gives the upper bound.";
        }
    }
    // The first years can lie many decades down, which would flatten those that matter.
    if (const double floor = std::fmin(greatest / 1e4, target / 10); least < floor) {
        plot.y.low = floor;
    }
    return plot;
}

void add_growth_plot(const Tree& tree, const Band& band, const std::string& label, Section& section) {
    if (tree.contains(band.p50)) {
        Plot plot = plot_over_life(tree, label + " over time", {unit_at(tree, band.p50).heading(label)});
        plot.caption = "Among the cracks that are still in service.";
        plot.series.push_back(band_of(tree, band, paths::curve::time, {"Median"}));
        section.add(std::move(plot));
    }
}

void add_curve_table(const Tree& tree, Detail detail, Section& section) {
    const std::vector<double> time = tree.numbers(paths::curve::time);
    // Nothing can have failed before the time to which the component is known to have survived.
    const double present = number_or_undefined(tree, paths::findings::survived);
    const auto past =
        static_cast<std::size_t>(std::ranges::count_if(time, [&](double each) { return each < present; }));
    std::vector<std::size_t> rows = spaced_rows(time.size() - past, detail == Detail::brief ? 8 : 50);
    for (std::size_t& row : rows) {
        row += past;
    }
    Table table;
    add_column(table, rows, has_dates(tree) ? "Date" : "Year", 'r',
               [&](std::size_t i) { return time_in_cell(tree, time[i]); });
    // A terminal has no room for dates beside two intervals and the uninspected curve.
    const auto add_estimates =
        detail == Detail::brief && has_dates(tree) ? add_compact_estimate_columns : add_estimate_columns;
    add_estimates(table, rows, "Cumulative", tree.estimates(paths::curve::cumulative));
    add_estimates(table, rows, "Annual", tree.estimates(paths::curve::annual));
    const auto add_probabilities = [&](const std::string& heading, const char* path) {
        const std::vector<double> values = tree.numbers(path);
        add_column(table, rows, heading, 'r', [&](std::size_t i) { return probability(values.at(i)); });
    };
    if (detail == Detail::full) {
        add_probabilities("Hazard", paths::curve::hazard);
    }
    if (tree.contains(paths::curve::cumulative_uninspected)) {
        add_probabilities("Uninspected", paths::curve::cumulative_uninspected);
    }
    section.tabulate(std::move(table));
    if (detail == Detail::full && rows.size() < time.size() - past) {
        section.say(more_rows_note(rows.size(), time.size(), paths::curve::group));
    }
}

}  // namespace

Section life_section(const results::Tree& tree, Detail detail) {
    Section section{"Over the service life"};
    if (!tree.contains(paths::curve::cumulative)) {
        return section;
    }
    const std::vector<double> annual = tree.numbers(paths::curve::annual);
    if (std::all_of(annual.begin(), annual.end(), [](double p) { return std::isnan(p); })) {
        section.say("These results have no curve of the probability over time.");
        return section;
    }
    if (const double survived = number_or_undefined(tree, paths::findings::survived); survived > 0) {
        section.say(fmt::format("Given survival to {}, and whatever past inspections found.",
                                time_in_words(tree, survived)));
    }
    if (detail == Detail::full || std::any_of(annual.begin(), annual.end(), [](double p) { return p > 0; })) {
        section.add(probability_plot(tree, annual_curve, detail));
    }
    if (detail == Detail::full) {
        section.add(probability_plot(tree, cumulative_curve, detail));
        add_growth_plot(tree, {paths::curve::size_p05, paths::curve::size_p50, paths::curve::size_p95},
                        "Crack size", section);
        add_growth_plot(tree, {paths::curve::k_p05, paths::curve::k_p50, paths::curve::k_p95}, "K", section);
    }
    add_curve_table(tree, detail, section);
    return section;
}

Section inspection_section(const results::Tree& tree, Detail detail) {
    Section section{tree.contains(paths::plan::count) ? "Inspection plan" : "Inspections"};
    const std::vector<double> times = inspection_times(tree);
    const std::vector<std::size_t> rows = spaced_rows(times.size(), detail == Detail::brief ? 20 : 200);
    Table table;
    add_column(table, rows, has_dates(tree) ? "Date" : "Year", 'r',
               [&](std::size_t i) { return time_in_cell(tree, times[i]); });
    if (tree.contains(paths::inspections::action)) {
        add_column(table, rows, detail == Detail::brief ? "Action" : "Action or finding", 'l',
                   [&](std::size_t i) { return tree.texts(paths::inspections::action).at(i); });
    }
    if (tree.contains(paths::inspections::name)) {
        add_column(table, rows, "Technique", 'l',
                   [&](std::size_t i) { return tree.texts(paths::inspections::name).at(i); });
    } else if (tree.contains(paths::plan::technique)) {
        const std::vector<double> planned = tree.numbers(paths::plan::time);
        add_column(table, rows, "Technique", 'l', [&](std::size_t i) -> std::string {
            const auto place = static_cast<std::size_t>(std::find(planned.begin(), planned.end(), times[i]) -
                                                        planned.begin());
            return place < planned.size() ? tree.texts(paths::plan::technique).at(place) : "";
        });
    }
    if (tree.contains(paths::inspections::detection)) {
        const std::vector<Estimate> finds = tree.estimates(paths::inspections::detection);
        add_column(table, rows, detail == Detail::brief ? "Finds a crack" : "Finds a crack in", 'r',
                   [&](std::size_t i) { return percent(finds.at(i).value); });
        add_column(table, rows, "95 % interval", 'r', [&](std::size_t i) -> std::string {
            return finds[i].upper > finds[i].lower
                       ? fmt::format("{} to {} %", number(100 * finds[i].lower, 3),
                                     number(100 * finds[i].upper, 3))
                       : "-";
        });
    }
    section.tabulate(std::move(table));
    if (rows.size() < times.size()) {
        section.say(more_rows_note(rows.size(), times.size(), paths::inspections::group));
    }
    return section;
}

}  // namespace flawcast::report
