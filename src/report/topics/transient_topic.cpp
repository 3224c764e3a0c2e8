// A thermal transient: K against the toughness, over time and over temperature.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "report/content/lookup.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/topics.hpp"
#include "results/names/study.hpp"
#include "results/names/transient.hpp"

namespace flawcast::report {
namespace {

using results::Tree;

/// Seconds, minutes or hours, whichever suits the length of the event.
DisplayUnit event_time_unit(const Tree& tree) {
    const double duration = some_numbers(tree, paths::worst_course::time).back();
    return duration > 36'000 ? DisplayUnit{"h", {1.0 / 3600}}
           : duration > 7200 ? DisplayUnit{"min", {1.0 / 60}}
                             : DisplayUnit{"s"};
}

std::string governing_point(const Tree& tree) {
    const std::string& name = tree.text(paths::transient::worst_point);
    return name == "surface" ? "surface point" : name == "far_face" ? "far end" : "deepest point";
}

std::string worst_moment_in_words(const Tree& tree) {
    if (tree.text(paths::transient::worst_point) == "none") {
        return "The median crack lies wholly inside the cladding, where no point is judged.";
    }
    const DisplayUnit time = event_time_unit(tree);
    const double worst = tree.number(paths::transient::worst_time);
    const double peak = tree.number(paths::transient::peak_time);
    std::string words = fmt::format("The median crack's worst moment is at {}, at its {}: K is {} at {}",
                                    time.quantity(worst, 3), governing_point(tree),
                                    quantity_at(tree, paths::transient::worst_k),
                                    quantity_at(tree, paths::transient::worst_temperature));
    if (!std::isnan(tree.number(paths::transient::worst_toughness))) {
        words += ", where the median toughness is " + quantity_at(tree, paths::transient::worst_toughness);
    }
    return words + (std::abs(worst - peak) <= 0.005 * peak
                        ? ". That is the peak of K."
                        : fmt::format(". K peaks at {}, with {}.", time.quantity(peak, 3),
                                      quantity_at(tree, paths::transient::peak_k)));
}

/// K and the toughness of the governing point, against one of its other histories.
Plot course_plot(const Tree& tree, Name along, const DisplayUnit& unit, std::string_view label, Name worst,
                 Detail detail) {
    const DisplayUnit intensity = unit_at(tree, paths::worst_course::k);
    const std::vector<double> x = unit(tree.numbers(along));
    Plot plot{.x = {unit.heading(label)}, .y = {intensity.heading("K")}};
    const auto add = [&](Name path, const char* name, Mark mark, Colour colour) {
        plot.series.push_back({name, mark, colour, x, intensity(some_numbers(tree, path))});
    };
    const auto add_if_given = [&](Name path, const char* name, Mark mark, Colour colour) {
        if (tree.contains(path)) {
            add(path, name, mark, colour);
        }
    };
    add(paths::worst_course::k, "K", Mark::line, Colour::blue);
    // A terminal can tell only two curves apart.
    if (detail == Detail::full) {
        add_if_given(paths::worst_course::needed, "Toughness needed", Mark::dashes, Colour::blue);
    }
    const double highest = std::ranges::max(plot.series.back().y);
    add_if_given(paths::worst_course::toughness, "Median toughness", Mark::line, Colour::orange);
    if (detail == Detail::full) {
        add_if_given(paths::worst_course::toughness_p01, "1 % toughness", Mark::dashes, Colour::orange);
    }
    plot.y.low = std::ranges::min(plot.series.front().y) >= 0 ? 0 : undefined;
    // A hot steel's toughness would flatten the part that matters.
    const double top = 1.5 * std::fmax(highest, intensity(tree.number(paths::transient::worst_toughness)));
    if (std::ranges::any_of(
            plot.series, [&](const Series& series) { return top > 0 && std::ranges::max(series.y) > top; })) {
        plot.y.high = top;
    }
    if (tree.text(paths::transient::worst_point) != "none") {
        plot.verticals.push_back({"Worst moment", unit(tree.number(worst)), Colour::red});
    }
    return plot;
}

Plot temperature_plot(const Tree& tree) {
    const DisplayUnit time = event_time_unit(tree);
    const DisplayUnit degrees = unit_at(tree, paths::worst_course::temperature);
    const std::vector<double> x = time(tree.numbers(paths::worst_course::time));
    return {.title = "Temperature against time",
            .x = {time.heading("Time"), false, 0},
            .y = {degrees.heading("Temperature")},
            .series = {{capitalised(governing_point(tree)), Mark::line, Colour::blue, x,
                        degrees(tree.numbers(paths::worst_course::temperature))},
                       {"Fluid", Mark::dashes, Colour::grey, x,
                        degrees(tree.numbers(paths::worst_course::fluid_temperature))}}};
}

}  // namespace

Section transient_section(const Tree& tree, Detail detail) {
    if (!tree.contains(paths::worst_course::time)) {
        return {};
    }
    Section section{"Thermal transient"};
    section.say(worst_moment_in_words(tree));
    if (tree.contains(paths::transient::pf_without_prestress)) {
        const Estimate plain = tree.estimate(paths::transient::pf_without_prestress);
        section.say(fmt::format(
            "Warm prestress is credited. Without it, the probability of failure is {} (95 % interval {}).",
            probability(plain.value), interval(plain)));
    } else if (tree.number(paths::transient::warm_prestress) != 0) {
        section.say("Warm prestress is credited, so only times at which K is at a new peak count.");
    }

    const std::string where =
        fmt::format("At the {}, with every input at its median.", governing_point(tree));
    Plot over_time = course_plot(tree, paths::worst_course::time, event_time_unit(tree), "Time",
                                 paths::transient::worst_time, detail);
    over_time.title = "K and toughness against time";
    over_time.caption = where;
    over_time.x.low = 0;
    section.add(over_time);
    const std::vector<double> temperatures = some_numbers(tree, paths::worst_course::temperature);
    const bool has_room = detail == Detail::full || text_or_empty(tree, paths::command) == "assess";
    if (has_room && std::ranges::max(temperatures) > std::ranges::min(temperatures) + 0.1) {
        Plot over_temperature = course_plot(
            tree, paths::worst_course::temperature, unit_at(tree, paths::worst_course::temperature),
            "Temperature of the tip", paths::transient::worst_temperature, detail);
        over_temperature.title = "K and toughness against temperature";
        over_temperature.caption = where + " The crack starts to run where K meets the toughness.";
        section.add(over_temperature);
    }
    if (detail == Detail::full) {
        section.add(temperature_plot(tree));
    }
    return section;
}

}  // namespace flawcast::report
