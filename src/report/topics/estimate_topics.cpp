// The parts of pf, the inputs behind it, and how it was reached.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "report/content/columns.hpp"
#include "report/content/lookup.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/topics.hpp"
#include "results/names/answer.hpp"
#include "results/names/cases.hpp"
#include "results/names/estimator.hpp"
#include "results/names/life.hpp"
#include "results/names/run.hpp"
#include "results/names/study.hpp"
#include "text/strings.hpp"

namespace flawcast::report {
namespace {

using results::join;
using results::Tree;

/// Constants are in the results with an influence of 0, which tells a reader nothing.
std::vector<std::string> random_inputs_by_size(const Tree& tree, const std::string& group) {
    std::vector<std::string> keys = names_by_size(tree, group);
    std::erase_if(keys, [&](const std::string& key) {
        return number_or_undefined(tree, paths::inputs::of(key, paths::inputs::sd)) == 0;
    });
    return keys;
}

/// Gives "0.42 ± 0.01", with half the width of the interval.
std::string with_error(const Tree& tree, const std::string& path) {
    if (std::isnan(number_or_undefined(tree, path))) {
        return "-";
    }
    const Estimate estimate = tree.estimate(path);
    const double error = (estimate.upper - estimate.lower) / 2;
    if (!(error > 0 && std::isfinite(error))) {
        return number(estimate.value, 3);
    }
    const int decimals = std::clamp(-static_cast<int>(std::floor(std::log10(error))), 1, 3);
    return fmt::format("{:.{}f} ± {:.{}f}", estimate.value, decimals, std::max(error, 0.001), decimals);
}

void add_design_point(const Tree& tree, Detail detail, Section& section) {
    const std::size_t most_bars = detail == Detail::brief ? 6 : 12;
    Bars chart{"Importance at the design point"};
    Table table{{"Input", "Importance", "Median", "Design point"}, "lrrr"};
    for (const std::string& key : random_inputs_by_size(tree, paths::design_point::importance)) {
        const double share = tree.number(join(paths::design_point::importance, key));
        const std::string value = quantity_at(tree, join(paths::design_point::values, key));
        const std::string median_path = paths::inputs::of(key, paths::inputs::median);
        const std::string median = tree.contains(median_path) ? quantity_at(tree, median_path) : "-";
        table.rows.push_back({key, percent(share), median, value});
        if (chart.bars.size() < most_bars &&
            (detail == Detail::full || chart.bars.empty() || share >= 0.005)) {
            chart.bars.push_back(
                {key, share, "design point " + value + (detail == Detail::full ? ", median " + median : "")});
        }
    }
    const std::size_t left_out = table.rows.size() - chart.bars.size();
    if (const double count = number_or_undefined(tree, paths::design_point::count); count > 1) {
        section.say(
            fmt::format("It can fail in {} separate ways; this is the likeliest.", whole_number(count)));
    }
    if (tree.contains(paths::inspections::group)) {
        section.say("The design point leaves the inspections out.");
    }
    section.add(std::move(chart));
    if (detail == Detail::full) {
        section.say(
            fmt::format("The design point, the most likely failure, lies {} standard deviations from the "
                        "median. An input's importance is its squared direction cosine there: the part it "
                        "plays in reaching that point.",
                        number(std::abs(number_or_undefined(tree, paths::design_point::beta)), 3)));
        section.tabulate(std::move(table));
    } else if (left_out > 0) {
        section.say(
            fmt::format("and {} of less importance", counted(static_cast<double>(left_out), "input")));
    }
}

void add_sensitivity(const Tree& tree, Detail detail, Section& section) {
    constexpr std::size_t most_brief_rows = 10;
    const std::vector<std::string> keys = random_inputs_by_size(tree, paths::sensitivity::total);
    Table table{{"Input", "Sobol' first", "Sobol' total", "Elasticity to mean", "Elasticity to sd"}, "lrrrr"};
    if (detail == Detail::brief) {
        table.headings[3] = "Elast. mean";
        table.headings[4] = "Elast. sd";
    }
    for (const std::string& key : keys) {
        if (detail == Detail::full || table.rows.size() < most_brief_rows) {
            auto& row = table.rows.emplace_back(1, key);
            for (const Name measure :
                 {paths::sensitivity::first_order, paths::sensitivity::total,
                  paths::sensitivity::elasticity_mean, paths::sensitivity::elasticity_sd}) {
                row.push_back(with_error(tree, join(measure, key)));
            }
        }
    }
    const std::size_t shown = table.rows.size();
    if (detail == Detail::full) {
        section.say(
            "A Sobol' index is an input's share of the variance of the margin: alone (first), or with its "
            "interactions (total). An elasticity is the percentage by which pf changes when the input's mean "
            "or sd rises by 1 %. Each ± is half the width of the 95 % interval.");
    }
    section.tabulate(std::move(table));
    if (shown < keys.size()) {
        section.say(more_rows_note(shown, keys.size(), paths::sensitivity::group));
    }
}

std::string effort_of(const Tree& tree) {
    std::string effort = counted(tree.number(paths::evaluations), "evaluation");
    if (const double samples = tree.number(paths::samples); samples == tree.number(paths::evaluations)) {
        effort = counted(samples, "sample");
    } else if (samples > 0) {
        effort = counted(samples, "sample") + ", " + effort;
    }
    if (const double cov = number_or_undefined(tree, paths::pf_cov); std::isfinite(cov)) {
        effort += "; coefficient of variation " + percent(cov);
    }
    return effort + "; seed " + shown_value(tree, paths::seed);
}

std::string timing_of(const Tree& tree) {
    std::string timing = fmt::format("{} s on {}", number(tree.number(paths::run::seconds), 2),
                                     counted(tree.number(paths::run::threads), "thread"));
    if (tree.number(paths::run::ranks) > 1) {
        timing += " in each of " + counted(tree.number(paths::run::ranks), "rank");
    }
    return timing + " (" + tree.text(paths::run::simd) + ")";
}

}  // namespace

Section modes_section(const results::Tree& tree, Detail detail) {
    // A terminal leaves out the modes that cannot show in the digits of pf.
    const double least = detail == Detail::brief ? 0.005 * tree.number(paths::pf) : 0;
    Section section{"How it fails"};
    Table table{{"Mode", "Probability", "95 % interval", "Share"}, "lrrr"};
    for (const std::string& mode : names_by_size(tree, paths::modes::group)) {
        if (const Estimate part = tree.estimate(join(paths::modes::group, mode)); part.value > least) {
            table.rows.push_back({mode_in_words(tree, mode), probability(part.value), interval(part),
                                  percent(part.value / tree.number(paths::pf))});
        }
    }
    // The headline has already named a mode that acts alone.
    if (table.rows.size() > 1) {
        section.tabulate(std::move(table));
    }
    return section;
}

Section influence_section(const results::Tree& tree, Detail detail) {
    Section section{"Which inputs matter"};
    if (tree.contains(paths::design_point::importance)) {
        add_design_point(tree, detail, section);
    }
    if (tree.contains(paths::sensitivity::total)) {
        add_sensitivity(tree, detail, section);
    }
    return section;
}

Section epistemic_section(const results::Tree& tree, Detail detail) {
    Section section{"How far lack of knowledge spreads pf"};
    if (!tree.contains(paths::epistemic::p50)) {
        return section;
    }
    if (detail == Detail::full && tree.contains(paths::epistemic::quantile)) {
        section.add(Plot{
            .title = "The distribution of pf itself",
            .caption =
                "The epistemic inputs have one true value, which is unknown. The curve gives the confidence "
                "that the true probability of failure is no greater than each value.",
            .x = {"Probability of failure", true},
            .y = {"Confidence", false, 0, 1},
            .series = {{"Over the epistemic inputs", Mark::line, Colour::blue,
                        tree.numbers(paths::epistemic::quantile),
                        tree.numbers(paths::epistemic::probability)}},
            .verticals = {{"Mean", tree.number(paths::pf), Colour::orange}}});
    }
    Table table{{"Percentile", "pf", "95 % interval"}, "lrr"};
    for (const auto& [path, label] : {std::pair{paths::epistemic::p05, "5th"},
                                      {paths::epistemic::p50, "50th"},
                                      {paths::epistemic::p95, "95th"}}) {
        const Estimate quantile = tree.estimate(path);
        table.rows.push_back({label, probability(quantile.value), interval(quantile)});
    }
    section.tabulate(std::move(table));
    return section;
}

Section method_section(const results::Tree& tree, Detail detail) {
    Section section{"How it was computed"};
    std::string method = tree.text(paths::method);
    if (const std::string chosen = text_or_empty(tree, paths::estimator::name);
        !chosen.empty() && !text::same_name(chosen, method)) {
        method += " (" + chosen + ")";
    }
    Table table{{}, "", {{"Method", method}, {"Effort", effort_of(tree)}}};
    if (tree.contains(paths::run::seconds)) {
        table.rows.push_back({"Time", timing_of(tree)});
    }
    if (tree.contains(paths::solve::trials)) {
        table.rows.push_back({"Search", counted(tree.number(paths::solve::trials), "trial") +
                                            ", before the run at the value"});
    }
    section.tabulate(std::move(table));
    if (const auto notes = texts_or_none(tree, paths::estimator::notes); !notes.empty()) {
        section.add(List{notes});
    }
    if (detail == Detail::full && tree.contains(paths::convergence::pf) && tree.number(paths::pf) > 0 &&
        tree.numbers(paths::convergence::pf).size() > 1) {
        section.add(Plot{
            .title = "Convergence",
            .caption = "The estimate as the samples accumulate. It should settle inside its band.",
            .x = {"Samples", true},
            .y = {"Probability of failure"},
            .series = {series_of("Estimate", Mark::dotted_line, tree.numbers(paths::convergence::samples),
                                 tree.estimates(paths::convergence::pf))}});
    }
    return section;
}

}  // namespace flawcast::report
