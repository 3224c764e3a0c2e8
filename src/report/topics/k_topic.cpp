// The distribution of K, against that of the toughness.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "report/content/lookup.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/terminal/text_plot.hpp"
#include "report/topics/topics.hpp"
#include "results/names/component.hpp"
#include "results/names/estimator.hpp"
#include "results/names/life.hpp"

namespace flawcast::report {
namespace {

using results::Tree;

/// A distribution function, known at some points.
struct Cumulative {
    std::vector<double> values;
    std::vector<double> probabilities;

    static double interpolate(const std::vector<double>& from, const std::vector<double>& to, double at) {
        const auto next =
            static_cast<std::size_t>(std::upper_bound(from.begin(), from.end(), at) - from.begin());
        if (next == 0 || next == from.size()) {
            return to.at(next == 0 ? 0 : next - 1);
        }
        return std::lerp(to.at(next - 1), to.at(next), (at - from[next - 1]) / (from[next] - from[next - 1]));
    }

    /// In log odds, in which tails are nearly straight, so that sparse quantiles give a smooth density.
    double below(double value) const {
        const auto next =
            static_cast<std::size_t>(std::upper_bound(values.begin(), values.end(), value) - values.begin());
        if (next == 0 || next == values.size() || probabilities.at(next - 1) <= 0 ||
            probabilities.at(next) >= 1) {
            return interpolate(values, probabilities, value);
        }
        const auto log_odds = [this](std::size_t i) {
            return std::log(probabilities[i] / (1 - probabilities[i]));
        };
        return 1 / (1 + std::exp(-interpolate({values[next - 1], values[next]},
                                              {log_odds(next - 1), log_odds(next)}, value)));
    }

    double quantile(double probability) const { return interpolate(probabilities, values, probability); }
    bool varies() const {
        return values.size() > 1 && values.back() - values.front() > 1e-6 * std::abs(values.back());
    }
};

Cumulative quantiles_in(const Tree& tree, Name quantiles, Name probabilities) {
    if (!tree.contains(quantiles)) {
        return {};
    }
    return {unit_at(tree, quantiles)(tree.numbers(quantiles)), tree.numbers(probabilities)};
}

/// The histogram, which resolves the body of K's distribution more evenly than its quantiles do.
Cumulative counted_k(const Tree& tree) {
    Cumulative k{unit_at(tree, paths::k::edges)(tree.numbers(paths::k::edges)), {0}};
    const std::vector<double> counts = tree.numbers(paths::k::counts);
    const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
    for (const double count : counts) {
        k.probabilities.push_back(k.probabilities.back() + count / total);
    }
    return k;
}

Series density_of(const Cumulative& distribution, const Axis& axis, std::size_t bins) {
    Series series{.mark = Mark::histogram};
    const double width = (axis.high - axis.low) / static_cast<double>(bins);
    for (std::size_t bin = 0; bin < bins; ++bin) {
        const double left = axis.low + static_cast<double>(bin) * width;
        series.x.push_back(left + width / 2);
        series.y.push_back((distribution.below(left + width) - distribution.below(left)) / width);
    }
    return series;
}

Plot density_plot(const Tree& tree, const Cumulative& k, const Cumulative& toughness, Detail detail) {
    Plot plot{.title = "K against toughness",
              .caption = "The distributions over all components. Fracture comes from where the two overlap.",
              .x = {unit_at(tree, paths::k::mean).heading("K"), false, infinity, -infinity},
              .y = {"Probability density", false, 0}};
    if (toughness.values.empty()) {
        plot.title = "The distribution of K";
        plot.caption = "";
    }
    for (const Cumulative* shown : {&k, &toughness}) {
        if (!shown->values.empty()) {
            plot.x.low = std::min(plot.x.low, shown->quantile(0.001));
            plot.x.high = std::max(plot.x.high, shown->quantile(shown == &k ? 0.999 : 0.995));
        }
    }
    const double margin = (plot.x.high - plot.x.low) / 20;
    plot.x.low = plot.x.low >= 0 && plot.x.low < 6 * margin ? 0 : plot.x.low - margin;
    plot.x.high += margin;

    const auto add = [&](const Cumulative& shown, const Cumulative& fine, const char* name, Colour colour) {
        if (shown.varies()) {
            Series& series = plot.series.emplace_back(
                density_of(fine, plot.x, detail == Detail::brief ? text_plot_columns : 90));
            series.name = name;
            series.colour = colour;
        } else if (!shown.values.empty()) {
            plot.verticals.push_back({name, shown.values.front(), colour});
        }
    };
    add(k, counted_k(tree), "K", Colour::blue);
    add(toughness, toughness, detail == Detail::brief ? "toughness" : "Toughness", Colour::orange);

    double height = 0;
    double peak = 0;
    for (const Series& series : plot.series) {
        height = std::max(height, histogram_height(series));
        peak = std::max(peak, *std::max_element(series.y.begin(), series.y.end()));
    }
    if (peak > 1.1 * height) {
        plot.y.high = 1.1 * height;
        plot.caption += " A spike, where many draws share one value, runs off the top.";
    }
    return plot;
}

Plot tails_plot(const Tree& tree, const Cumulative& k, const Cumulative& toughness, const Axis& x) {
    // Further out than ten draws, a sample quantile says little.
    const double thinnest = 10 / tree.number(paths::k::samples);
    Series above{"K is above this", Mark::line, Colour::blue};
    for (std::size_t i = 0; i < k.values.size(); ++i) {
        if (1 - k.probabilities.at(i) >= thinnest) {
            above.x.push_back(k.values[i]);
            above.y.push_back(1 - k.probabilities[i]);
        }
    }
    return {.title = "The tails that meet",
            .caption = "The same distributions on a log scale, which shows how far their tails overlap.",
            .x = x,
            .y = {"Probability", true},
            .series = {above,
                       {"Toughness is below this", Mark::line, Colour::orange, toughness.values,
                        toughness.probabilities}}};
}

Table k_table(const Tree& tree, const Cumulative& toughness, Detail detail) {
    const DisplayUnit unit = unit_at(tree, paths::k::mean);
    Table table{{unit.name}, "lrrrrrrrrrr", {{"K"}}};
    std::vector<std::string> of_toughness{detail == Detail::brief ? "toughness" : "Toughness"};
    const auto add = [&](const std::string& heading, Name path, double probability) {
        table.headings.push_back(heading);
        table.rows[0].push_back(unit.number(tree.number(path)));
        const bool known = probability > 0 && !toughness.values.empty();
        of_toughness.push_back(known ? number(toughness.quantile(probability)) : "");
    };
    add("mean", paths::k::mean, 0);
    add("sd", paths::k::sd, 0);
    add("1 %", paths::k::p01, 0.01);
    add("5 %", paths::k::p05, 0.05);
    add("median", paths::k::p50, 0.5);
    add("95 %", paths::k::p95, 0.95);
    add("99 %", paths::k::p99, 0.99);
    add("99.9 %", paths::k::p999, 0.999);
    if (!toughness.values.empty()) {
        table.rows.push_back(std::move(of_toughness));
    }
    return table;
}

}  // namespace

Section k_section(const results::Tree& tree, Detail detail) {
    const bool is_beside_the_point = detail == Detail::brief && tree.contains(paths::curve::group) &&
                                     !tree.contains(paths::toughness::group);
    if (is_beside_the_point || std::isnan(number_or_undefined(tree, paths::k::mean))) {
        return {};
    }
    Section section{tree.contains(paths::curve::group) ? "Stress intensity K at the start of the life"
                                                       : "Stress intensity K"};
    const Cumulative k = quantiles_in(tree, paths::k::quantile, paths::k::probability);
    const Cumulative toughness =
        quantiles_in(tree, paths::toughness::quantile, paths::toughness::probability);
    if (k.varies() || toughness.varies()) {
        const Plot densities = density_plot(tree, k, toughness, detail);
        section.add(densities);
        if (detail == Detail::full && k.varies() && toughness.varies()) {
            section.add(tails_plot(tree, k, toughness, densities.x));
        }
    }
    section.tabulate(k_table(tree, toughness, detail));
    return section;
}

}  // namespace flawcast::report
