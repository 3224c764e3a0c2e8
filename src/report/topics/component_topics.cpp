// The cracked component: what was modelled, how near it is to failure, and where the model holds.
#include <algorithm>
#include <cmath>

#include "report/content/lookup.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/topics.hpp"
#include "results/names/answer.hpp"
#include "results/names/cases.hpp"
#include "results/names/component.hpp"
#include "results/names/events.hpp"
#include "results/names/study.hpp"
#include "results/names/transient.hpp"
#include "text/strings.hpp"

namespace flawcast::report {
namespace {

using results::Tree;

std::string median_path(const std::string& key) { return paths::inputs::of(key, paths::inputs::median); }

Sketch sketch_of(const Tree& tree) {
    // Release 1.0 stored no sketch, so the geometry's own name stands for it.
    Sketch sketch{
        tree.text(tree.contains(paths::model::sketch) ? paths::model::sketch : paths::model::geometry),
        text_or_empty(tree, paths::model::side) != "outer",
        number_or_undefined(tree, paths::model::cracks) == 2};
    for (const auto& [symbol, key] : {std::pair{"a", "crack.size"},
                                      {"2c", "crack.length"},
                                      {"a/c", "crack.aspect_ratio"},
                                      {"W", "geometry.width"},
                                      {"t", "geometry.thickness"},
                                      {"D", "geometry.outer_diameter"},
                                      {"R", "geometry.radius"},
                                      {"Y", "geometry.factor"},
                                      {"ligament", "crack.ligament"},
                                      {"L", "weld.attachment_length"},
                                      {"e", "weld.misalignment"},
                                      {"km", "weld.stress_concentration"}}) {
        if (tree.contains(median_path(key))) {
            sketch.sizes[symbol] = quantity_at(tree, median_path(key));
        }
    }
    if (tree.contains(paths::transient::cladding_thickness)) {
        sketch.sizes["cladding"] = quantity_at(tree, paths::transient::cladding_thickness);
    }
    const auto has_load = [&](const std::string& load) {
        const auto states_it = [&](const std::string& key) {
            return (key.starts_with("loads.") || key.starts_with("cycles.")) && key.ends_with("." + load);
        };
        return std::ranges::any_of(tree.children(paths::inputs::group), states_it) ||
               text_or_empty(tree, paths::transient::loads).find(load) != std::string::npos;
    };
    sketch.tension = has_load("force") || has_load("membrane_stress");
    sketch.bending = has_load("moment") || has_load("bending_stress");
    sketch.pressure = has_load("pressure");
    sketch.breaks_through = tree.contains(paths::leak::event);
    return sketch;
}

double largest_finite(const std::vector<double>& values) {
    double largest = 0;
    for (const double value : values) {
        largest = std::isfinite(value) ? std::max(largest, value) : largest;
    }
    return largest;
}

Plot k_curve_plot(const Tree& tree) {
    const DisplayUnit length = unit_at(tree, paths::k_curve::size);
    const DisplayUnit intensity = unit_at(tree, paths::k_curve::k);
    Plot plot{
        .title = "K against crack size",
        .caption = tree.contains(paths::diagram::group) &&
                           std::isfinite(number_or_undefined(tree, paths::k_curve::critical_size))
                       ? "With every other input at its median. The critical size allows for every mode of "
                         "failure, so K there can be below the toughness."
                       : "With every other input at its median.",
        .x = {length.heading("Crack size a"), false, 0},
        .y = {intensity.heading("K")},
        .series = {{"K", Mark::line, Colour::blue, length(tree.numbers(paths::k_curve::size)),
                    intensity(tree.numbers(paths::k_curve::k))}}};
    const auto add_size = [&](const char* name, const std::string& path, Colour colour) {
        if (const double size = number_or_undefined(tree, path); std::isfinite(size)) {
            plot.verticals.push_back({name + (" " + length.quantity(size)), length(size), colour});
        }
    };
    add_size("Median crack", median_path("crack.size"), Colour::grey);
    add_size("Critical size", paths::k_curve::critical_size, Colour::red);

    const double toughness = intensity(number_or_undefined(tree, paths::k_curve::toughness));
    if (toughness > 0) {
        plot.horizontals.push_back({"Median toughness", toughness, Colour::orange});
        // K soars as a crack nears the far side, which would flatten the part that matters.
        plot.y.high = largest_finite(plot.series[0].y) > 2 * toughness ? 2 * toughness : undefined;
    }
    return plot;
}

Plot diagram_plot(const Tree& tree) {
    Series boundary{"Failure line", Mark::line, Colour::green, tree.numbers(paths::diagram::lr),
                    tree.numbers(paths::diagram::kr)};
    Series safe{"Draws that hold", Mark::dots, Colour::blue};
    Series failed{"Draws that fail", Mark::crosses, Colour::red};
    if (tree.contains(paths::diagram::draw_lr)) {
        const std::vector<double> lr = tree.numbers(paths::diagram::draw_lr);
        const std::vector<double> kr = tree.numbers(paths::diagram::draw_kr);
        const std::vector<double> fails = tree.numbers(paths::diagram::draw_failed);
        for (std::size_t i = 0; i < lr.size(); ++i) {
            Series& series = fails.at(i) != 0 ? failed : safe;
            series.x.push_back(lr[i]);
            series.y.push_back(kr.at(i));
        }
    }
    const double widest = largest_finite(boundary.x);
    return {.title = "Failure assessment diagram",
            .caption =
                "The line is for the median material; each draw is judged against its own. A few hundred "
                "draws show the scatter, and may include no failure.",
            .x = {"Load ratio Lr", false, 0,
                  std::clamp(1.05 * largest_finite(failed.x), 1.1 * widest, 2 * widest)},
            .y = {"Fracture ratio Kr", false, 0, std::clamp(1.05 * largest_finite(failed.y), 1.2, 2.0)},
            .series = {std::move(boundary), std::move(safe), std::move(failed)}};
}

std::string flag_in_words(const std::string& code) {
    const std::string words = code == codes::nonphysical ? "An input has no physical meaning"
                              : code == codes::out_of_range
                                  ? "The crack is too large for the K solution, or of a shape beyond it"
                              : code == codes::lefm_validity ? "The plastic zone is too large for K alone"
                                                             : "";
    return words.empty() ? code : words + " (" + code + ")";
}

}  // namespace

Section model_section(const results::Tree& tree, Detail detail) {
    Section section{tree.contains(paths::model::geometry) ? "The component" : "The model"};
    if (detail == Detail::full && tree.contains(paths::plant_register::group) &&
        tree.contains(paths::model::geometry)) {
        section.say("This is the model of the base study. A row of the register may name another.");
    } else if (detail == Detail::full && tree.contains(paths::model::geometry)) {
        section.add(sketch_of(tree));
    }
    Table table;
    for (const std::string& name : tree.children(paths::model::group)) {
        if (const std::string value = shown_value(tree, results::join(paths::model::group, name));
            !value.empty() && results::join(paths::model::group, name) != paths::model::sketch) {
            table.rows.push_back({capitalised(spaced(name)), value});
        }
    }
    section.tabulate(std::move(table));
    if (const auto bounds = texts_or_none(tree, paths::model::bounds); !bounds.empty()) {
        section.say("These inputs are bounds on the safe side, not best estimates, so pf is too: " +
                    text::join({bounds.begin(), bounds.end()}) + ".");
    }
    if (const auto assumptions = texts_or_none(tree, paths::model::assumptions); !assumptions.empty()) {
        section.say("Assumptions:");
        section.add(List{assumptions});
    }
    return section;
}

Section margin_section(const results::Tree& tree, Detail /*detail*/) {
    Section section{"Margin against failure"};
    if (tree.contains(paths::diagram::lr)) {
        section.add(diagram_plot(tree));
    }
    if (tree.contains(paths::k_curve::k)) {
        section.add(k_curve_plot(tree));
    }
    return section;
}

Section validity_section(const results::Tree& tree, Detail /*detail*/) {
    Section section{"Draws outside the model's validity"};
    Table table{{"Check", "Share of all draws", "Share of failures"}, "lrr"};
    for (const std::string& code : tree.children(paths::validity::group)) {
        const std::string group = results::join(paths::validity::group, code);
        const double of_samples =
            number_or_undefined(tree, results::join(group, paths::validity::share_of_samples));
        const double of_failures =
            number_or_undefined(tree, results::join(group, paths::validity::share_of_failures));
        if (of_samples > 0 || of_failures > 0) {
            table.rows.push_back({flag_in_words(code), percent(of_samples), percent(of_failures)});
        }
    }
    section.tabulate(std::move(table));
    return section;
}

}  // namespace flawcast::report
