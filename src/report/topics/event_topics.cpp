// Leak or rupture, and proof tests.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "report/content/columns.hpp"
#include "report/content/lookup.hpp"
#include "report/content/times.hpp"
#include "report/format.hpp"
#include "report/topics/topics.hpp"
#include "results/names/events.hpp"
#include "results/names/life.hpp"

namespace flawcast::report {
namespace {

Plot leak_plot(const results::Tree& tree) {
    const std::vector<double> time = tree.numbers(paths::leak::time);
    Plot plot{.title = "Leak and rupture over the life",
              .x = time_axis(tree, time.at(time.size() - 1)),
              .y = {"Cumulative probability", true}};
    for (const auto& [name, path, colour] :
         {std::tuple{"A leak has begun", paths::leak::leak_cumulative, Colour::blue},
          {"Rupture", paths::leak::rupture_cumulative, Colour::red}}) {
        // The curve starts where the first case was found.
        const std::vector<Estimate> all = tree.estimates(path);
        const auto first = std::ranges::find_if(all, [](const Estimate& each) { return each.value > 0; });
        if (first != all.end()) {
            plot.series.push_back(series_of(
                name, Mark::line, {time.begin() + (first - all.begin()), time.end()}, {first, all.end()}));
            plot.series.back().colour = colour;
        }
    }
    return plot;
}

}  // namespace

Section leak_section(const results::Tree& tree, Detail detail) {
    Section section{"Leak or rupture"};
    if (!tree.contains(paths::leak::rupture)) {
        return section;
    }
    const bool over_a_life = tree.contains(paths::leak::time);
    Table table{{"Outcome", "Probability", "95 % interval"}, "lrr"};
    const auto add = [&](const char* label, Name path) {
        const Estimate estimate = tree.estimate(path);
        table.rows.push_back({label, probability(estimate.value), interval(estimate)});
    };
    add("A stable leak", paths::leak::leak);
    add("Rupture", paths::leak::rupture);
    if (over_a_life) {
        add("Rupture with no leak first", paths::leak::rupture_without_leak);
    }
    section.tabulate(std::move(table));

    const double sudden = tree.number(paths::leak::rupture_without_leak);
    if (const double breakthrough = tree.number(paths::leak::leak) + sudden; breakthrough > 0) {
        section.say(fmt::format("Of the cracks that break through the wall, {} rupture at once.{}",
                                percent(sudden / breakthrough),
                                over_a_life ? " A leak that ruptures later counts as both." : ""));
    }
    if (over_a_life && detail == Detail::full && tree.number(paths::leak::leak) + sudden > 0) {
        section.add(leak_plot(tree));
    }
    return section;
}

Section proof_test_section(const results::Tree& tree, Detail /*detail*/) {
    Section section{"Proof tests"};
    if (!tree.contains(paths::proof_tests::failure)) {
        return section;
    }
    const std::vector<std::string>& names = tree.texts(paths::proof_tests::name);
    const std::vector<std::string>& results = tree.texts(paths::proof_tests::result);
    const std::vector<double> times = tree.numbers(paths::proof_tests::time);
    const std::vector<std::size_t> rows = first_rows(names.size());

    Table table;
    add_column(table, rows, "Test", 'l', [&](std::size_t i) { return names.at(i); });
    if (tree.contains(paths::curve::time)) {
        add_column(table, rows, has_dates(tree) ? "Date" : "Year", 'r',
                   [&](std::size_t i) { return time_in_cell(tree, times.at(i)); });
    }
    add_column(table, rows, "Result", 'l', [&](std::size_t i) { return results.at(i); });
    add_estimate_columns(table, rows, "Share that fail it", tree.estimates(paths::proof_tests::failure));
    section.tabulate(std::move(table));
    if (std::ranges::count(results, "passed") > 0) {
        section.say(
            "Every other figure is for a component that has passed. The share is of all such components, "
            "before the test.");
    }
    if (std::ranges::count(results, "planned") > 0) {
        section.say("What fails a planned test leaves service, and is no part of the probability of " +
                    event_of(tree) + ".");
    }
    return section;
}

}  // namespace flawcast::report
