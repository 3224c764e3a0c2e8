// The probability of failure over a service life, and the inspections that shape it.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "report/content/columns.hpp"
#include "report/content/lookup.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/topics.hpp"

namespace flawcast::report {
namespace {

using results::Tree;

std::vector<double> inspection_times(const Tree& tree) {
    for (const char* path : {"inspections/time", "plan/time"}) {
        if (tree.contains(path)) {
            return tree.numbers(path);
        }
    }
    return {};
}

Plot plot_over_life(const Tree& tree, std::string title, Axis y) {
    const std::vector<double> time = tree.numbers("curve/time");
    Plot plot{.title = std::move(title),
              .x = {"Time [year]", false, 0, time.at(time.size() - 1)},
              .y = std::move(y)};
    for (const double at : inspection_times(tree)) {
        plot.verticals.push_back({"Inspection", at, Colour::green});
    }
    return plot;
}

/// `name` is "annual" or "cumulative".
Plot probability_plot(const Tree& tree, const std::string& name, Detail detail) {
    const bool annual = name == "annual";
    Plot plot = plot_over_life(tree, capitalised(name) + " probability of failure",
                               {annual ? "Annual pf [1/year]" : "Cumulative pf", true});
    const std::vector<double> time = tree.numbers("curve/time");
    const std::string uninspected = "curve/" + name + "_uninspected";
    plot.series.push_back(series_of(tree.contains(uninspected) ? "With inspection" : "Estimate", Mark::line,
                                    time, tree.estimates("curve/" + name)));
    if (tree.contains(uninspected)) {
        plot.series.push_back(
            {"Without inspection", Mark::dashes, Colour::grey, time, tree.numbers(uninspected)});
    }
    if (const std::string band = "epistemic/curve/" + name;
        detail == Detail::full && tree.contains(band + "_p50")) {
        plot.series.push_back({"Epistemic median", Mark::dashes, Colour::orange,
                               tree.numbers("epistemic/curve/time"), tree.numbers(band + "_p50"),
                               tree.numbers(band + "_p05"), tree.numbers(band + "_p95"),
                               "5th to 95th percentile"});
    }
    const double target = annual ? number_or_undefined(tree, "plan/target") : undefined;
    if (target > 0) {
        plot.horizontals.push_back(
            {fmt::format("Target {} /year", probability(target)), target, Colour::red});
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

/// `name` is "size" or "k".
Plot growth_plot(const Tree& tree, const std::string& name, const std::string& label) {
    const std::string path = "curve/" + name;
    const DisplayUnit unit = unit_at(tree, path + "_p50");
    Plot plot = plot_over_life(tree, label + " over time", {unit.heading(label)});
    plot.caption = "Among the cracks that are still in service.";
    plot.series.push_back({"Median", Mark::line, Colour::blue, tree.numbers("curve/time"),
                           unit(tree.numbers(path + "_p50")), unit(tree.numbers(path + "_p05")),
                           unit(tree.numbers(path + "_p95")), "5th to 95th percentile"});
    return plot;
}

void add_curve_table(const Tree& tree, Detail detail, Section& section) {
    const std::vector<double> time = tree.numbers("curve/time");
    const std::vector<std::size_t> rows = spaced_rows(time.size(), detail == Detail::brief ? 8 : 50);
    Table table;
    add_column(table, rows, "Year", 'r', [&](std::size_t i) { return number(time[i]); });
    add_estimate_columns(table, rows, "Cumulative", tree.estimates("curve/cumulative"));
    add_estimate_columns(table, rows, "Annual", tree.estimates("curve/annual"));
    const auto add_probabilities = [&](const std::string& heading, const char* path) {
        const std::vector<double> values = tree.numbers(path);
        add_column(table, rows, heading, 'r', [&](std::size_t i) { return probability(values.at(i)); });
    };
    if (detail == Detail::full) {
        add_probabilities("Hazard", "curve/hazard");
    }
    if (tree.contains("curve/cumulative_uninspected")) {
        add_probabilities("Uninspected", "curve/cumulative_uninspected");
    }
    section.tabulate(std::move(table));
    if (detail == Detail::full && rows.size() < time.size()) {
        section.say(more_rows_note(rows.size(), time.size(), "curve"));
    }
}

void add_plan_outcome(const Tree& tree, Section& section) {
    if (const double from = number_or_undefined(tree, "plan/unreachable_from"); !std::isnan(from)) {
        section.say(fmt::format("No schedule can hold the target from year {}.", number(from)));
    } else if (tree.number("plan/count") == 0) {
        section.say("The plan has no inspection.");
    }
    if (!std::isnan(number_or_undefined(tree, "plan/cost"))) {
        const Estimate cost = tree.estimate("plan/cost");
        section.say(fmt::format("Expected cost {} (95 % interval {} to {}).", amount(cost.value),
                                amount(cost.lower), amount(cost.upper)));
    }
}

}  // namespace

Section life_section(const results::Tree& tree, Detail detail) {
    Section section{"Over the service life"};
    if (!tree.contains("curve/cumulative")) {
        return section;
    }
    const std::vector<double> annual = tree.numbers("curve/annual");
    if (std::all_of(annual.begin(), annual.end(), [](double p) { return std::isnan(p); })) {
        section.say("These results have no curve of the probability over time.");
        return section;
    }
    if (const double survived = number_or_undefined(tree, "findings/survived"); survived > 0) {
        section.say(
            fmt::format("Given survival to year {}, and whatever past inspections found.", number(survived)));
    }
    if (detail == Detail::full || std::any_of(annual.begin(), annual.end(), [](double p) { return p > 0; })) {
        section.add(probability_plot(tree, "annual", detail));
    }
    if (detail == Detail::full) {
        section.add(probability_plot(tree, "cumulative", detail));
        for (const auto& [name, label] : {std::pair{"size", "Crack size"}, {"k", "K"}}) {
            if (tree.contains(fmt::format("curve/{}_p50", name))) {
                section.add(growth_plot(tree, name, label));
            }
        }
    }
    add_curve_table(tree, detail, section);
    return section;
}

Section inspection_section(const results::Tree& tree, Detail detail) {
    Section section{tree.contains("plan/count") ? "Inspection plan" : "Inspections"};
    const std::vector<double> times = inspection_times(tree);
    const std::vector<std::size_t> rows = spaced_rows(times.size(), detail == Detail::brief ? 20 : 200);
    Table table;
    add_column(table, rows, "Year", 'r', [&](std::size_t i) { return number(times[i]); });
    if (tree.contains("inspections/action")) {
        add_column(table, rows, "Action or finding", 'l',
                   [&](std::size_t i) { return tree.texts("inspections/action").at(i); });
    }
    if (tree.contains("plan/technique")) {
        const std::vector<double> planned = tree.numbers("plan/time");
        add_column(table, rows, "Technique", 'l', [&](std::size_t i) -> std::string {
            const auto place = static_cast<std::size_t>(std::find(planned.begin(), planned.end(), times[i]) -
                                                        planned.begin());
            return place < planned.size() ? tree.texts("plan/technique").at(place) : "";
        });
    }
    if (tree.contains("inspections/detection")) {
        const std::vector<Estimate> finds = tree.estimates("inspections/detection");
        add_column(table, rows, "Finds a crack in", 'r',
                   [&](std::size_t i) { return percent(finds.at(i).value); });
        add_column(table, rows, "95 % interval", 'r', [&](std::size_t i) -> std::string {
            return finds[i].upper > finds[i].lower
                       ? percent(finds[i].lower) + " to " + percent(finds[i].upper)
                       : "-";
        });
    }
    section.tabulate(std::move(table));
    if (rows.size() < times.size()) {
        section.say(more_rows_note(rows.size(), times.size(), "inspections"));
    }
    if (tree.contains("plan/count")) {
        add_plan_outcome(tree, section);
    }
    return section;
}

}  // namespace flawcast::report
