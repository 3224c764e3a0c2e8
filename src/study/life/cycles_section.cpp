#include "study/life/cycles_section.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "results/names/study.hpp"
#include "study/component/component_section.hpp"
#include "study/life/cycles/histogram_file.hpp"
#include "study/life/growth_section.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

using fracture::CycleBlock;
using numerics::Expr;
using text::Dimension;

bool states_a_range(const Table& table) {
    return std::any_of(fracture::load_kinds.begin(), fracture::load_kinds.end(),
                       [&](const fracture::LoadKind& kind) { return table.has(kind.key); });
}

/// Cycles in a year. `counted` is what a data file says of that, if anything; the study's own key wins over
/// it.
Expr read_rate(const Table& table, std::optional<double> counted, fracture::Growth& growth) {
    const auto rate = table.input("rate", Dimension::frequency, counted ? Need::optional : Need::required,
                                  Sign::non_negative);
    // The median of a random rate lies some way from its mean, which is what a count would give.
    const double tolerance = rate && !rate->is_constant() ? 0.2 : 0.01;
    if (rate && counted && std::abs(table.nominal(*rate) / *counted - 1) > tolerance) {
        table.warn(
            "rate", codes::conflict,
            fmt::format(
                "is {:.4g} /year, but the file's counts come to {:.4g} /year. The rate is used; remove it "
                "to use the counts.",
                table.nominal(*rate), *counted));
    }
    return held_at_zero(table, "rate", rate.value_or(counted.value_or(1)), growth);
}

/// A file that the study names at this key gives the ranges, so no other key may.
void require_no_other_ranges(const Table& table, std::string_view key) {
    if (states_a_range(table) || table.has("weibull_shape")) {
        table.error(key, "gives the ranges itself; put other ranges in a block of their own");
        table.skip_rest();
    }
}

void describe_histogram(const Table& table, const text::DataTable& file, const Histogram& histogram) {
    const fracture::LoadKind& load = *histogram.ranges.load;
    const text::Column& ranges = file.columns()[histogram.ranges.column];
    table.explain(
        "histogram",
        fmt::format("{}: {} ranges of {} up to {}, from the column {}; {:.6g} cycles{}", file.name(),
                    histogram.levels.size(), load.key, table.shown(histogram.largest, load.dimension),
                    ranges.label(false), histogram.total, histogram.per_time ? " a year" : ""));
    if (text::has_any_of(text::lower_case(ranges.heading), {"ampl"}) && !table.has("factor")) {
        table.warn("histogram", codes::conflict,
                   file.column_place(histogram.ranges.column) +
                       " is read as ranges. If it holds amplitudes, give factor = 2.");
    }
    if (text::has_any_of(text::lower_case(file.columns()[histogram.counts].heading), {"cum", "exceed"})) {
        table.warn(
            "histogram", codes::conflict,
            file.column_place(histogram.counts) +
                " is read as the cycles of each row alone. If it is cumulative, give its differences.");
    }
}

/// A unit range of one load, at the file's levels.
CycleBlock read_histogram(const Table& table, const fracture::Component* component,
                          fracture::Growth& growth) {
    require_no_other_ranges(table, "histogram");
    const ColumnNames names = read_column_names(table, "count");
    const std::string unit = table.text("unit").value_or("");
    const auto duration = table.constant("duration", Dimension::time, Need::optional, Sign::positive);
    CycleBlock block;
    std::optional<double> counted;
    try {
        if (const auto file = table.data_file("histogram")) {
            const Histogram histogram = histogram_in(*file, names, unit, component);
            describe_histogram(table, *file, histogram);
            block = {.levels = histogram.levels, .largest = histogram.largest};
            block.range.*histogram.ranges.load->member = 1;
            if (histogram.per_time) {
                table.unused("duration", "the counts are per unit of time");
            }
            if (histogram.per_time || duration) {
                counted = histogram.total / (histogram.per_time ? 1 : *duration);
            }
            block.rate = read_rate(table, counted, growth);
            return block;
        }
    } catch (const InputError& fault) {
        table.error("histogram", fault.what());
    }
    // Whether the block needs a rate depends on the file.
    table.input("rate", Dimension::frequency);
    return block;
}

void read_spectrum(const Table& table, double life, CycleBlock& block) {
    const auto shape = table.input("weibull_shape", Dimension::none, Need::optional, Sign::positive);
    if (!shape) {
        table.unused("exceeded_once_in", "it belongs to a spectrum, which needs weibull_shape");
        return;
    }
    constexpr double least_shape = 0.2;
    if (table.nominal(*shape) < least_shape) {
        table.error("weibull_shape",
                    fmt::format("found {:g}; give at least {}", table.nominal(*shape), least_shape));
    }
    // A shape of 0 or less has no meaning, and gives a rate that is not a number.
    block.weibull_shape = select(*shape > 0, *shape, undefined);
    const auto exceeded_once = [&](const Expr& cycles) { return pow(log(cycles), 1 / *block.weibull_shape); };
    if (const auto cycles =
            table.constant("exceeded_once_in", Dimension::none, Need::optional, Sign::positive)) {
        if (*cycles <= 1) {
            table.error("exceeded_once_in",
                        fmt::format("found {:g}; give a number of cycles above 1", *cycles));
        }
        block.range = 1 / exceeded_once(*cycles) * block.range;
    }
    block.largest = exceeded_once(max(block.rate * life, std::exp(1.0)));
}

CycleBlock read_stated_cycles(const Table& table, const fracture::Component* component, double life,
                              fracture::Growth& growth) {
    CycleBlock block{.rate = read_rate(table, std::nullopt, growth)};
    block.range = read_loads(table, component);
    read_spectrum(table, life, block);
    if (!states_a_range(table)) {
        table.error(
            "", "has no range; give a histogram, a history, or the range of one or more of: " + load_keys());
    }
    return block;
}

}  // namespace

void read_cycles(const Table& root, const fracture::Component* component, double life,
                 fracture::Growth& growth) {
    constexpr std::size_t spectrum_weight = 20;
    std::size_t weight = 0;
    for (const Table& table : root.tables("cycles")) {
        if (weight > limits::cycle_blocks) {
            table.skip_rest();
            continue;
        }
        CycleBlock block = table.has("histogram") ? read_histogram(table, component, growth)
                                                  : read_stated_cycles(table, component, life, growth);
        block.range = table.input("factor", Dimension::none, Need::optional, Sign::non_negative).value_or(1) *
                      block.range;
        weight += block.weibull_shape ? spectrum_weight : block.levels.size();
        growth.cycles.push_back(std::move(block));
    }
    if (weight > limits::cycle_blocks) {
        root.error("cycles",
                   fmt::format("there are more than {} blocks, which is the limit; each row of a histogram "
                               "counts as one, and a spectrum as {}",
                               limits::cycle_blocks, spectrum_weight));
        growth.cycles.resize(1);
    }
}

}  // namespace flawcast::study
