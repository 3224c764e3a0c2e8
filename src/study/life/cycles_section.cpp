#include "study/life/cycles_section.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "results/names/study.hpp"
#include "study/component/component_section.hpp"
#include "study/life/cycles/histogram_block.hpp"
#include "study/life/cycles/history_block.hpp"
#include "study/life/cycles/long_blocks.hpp"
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
    if (counted && !table.has("rate")) {
        table.state("rate", *counted, Dimension::frequency);
    }
    return held_at_zero(table, "rate", rate.value_or(counted.value_or(1)), growth);
}

/// `key` is "histogram" or "history". Its file gives the ranges, so no other key may.
CycleBlock read_file_block(const Table& table, std::string_view key, const fracture::Component* component,
                           fracture::Growth& growth) {
    if (states_a_range(table) || table.has("weibull_shape") ||
        (table.has("histogram") && table.has("history"))) {
        table.error(key, "gives the ranges itself; put other ranges in a block of their own");
        table.skip_rest();
    }
    FileBlock read = key == "history" ? read_history(table, component) : read_histogram(table, component);
    if (read.is_sound || table.has("rate")) {
        read.block.rate = read_rate(table, read.cycles_per_year, growth);
    }
    return std::move(read.block);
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

CycleBlock read_event_cycles(const Table& root, const Table& table, const fracture::Component* component,
                             fracture::Growth& growth) {
    if (states_a_range(table) || table.has("weibull_shape") || table.has("histogram") ||
        table.has("history")) {
        table.error("transient", "gives the range itself; put other ranges in a block of their own");
        table.skip_rest();
    }
    if (!root.has("transient")) {
        table.error("transient", "there is no [transient] for these cycles to repeat");
    }
    return {.rate = read_rate(table, std::nullopt, growth),
            .transient = component != nullptr ? component->service.transient : nullptr};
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
        const std::string_view file_key = table.has("history") ? "history" : "histogram";
        CycleBlock block = table.flag("transient").value_or(false)
                               ? read_event_cycles(root, table, component, growth)
                           : table.has(file_key) ? read_file_block(table, file_key, component, growth)
                                                 : read_stated_cycles(table, component, life, growth);
        block.event_factor =
            table.input("factor", Dimension::none, Need::optional, Sign::non_negative).value_or(1);
        block.range = block.event_factor * block.range;
        weight +=
            block.weibull_shape ? spectrum_weight : std::min(block.levels.size(), most_ungrouped_levels);
        growth.cycles.push_back(std::move(block));
    }
    if (weight > limits::cycle_blocks) {
        root.error("cycles",
                   fmt::format("there are more than {} blocks, which is the limit; each row of a histogram "
                               "counts as one, up to {}, and a spectrum as {}",
                               limits::cycle_blocks, most_ungrouped_levels, spectrum_weight));
        growth.cycles.resize(1);
    }
}

}  // namespace flawcast::study
