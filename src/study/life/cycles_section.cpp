#include "study/life/cycles_section.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "study/component/component_section.hpp"
#include "study/life/growth_section.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

using fracture::CycleBlock;
using numerics::Expr;
using text::Dimension;

std::string load_keys() {
    std::vector<std::string_view> keys;
    keys.reserve(fracture::load_kinds.size());
    for (const fracture::LoadKind& kind : fracture::load_kinds) {
        keys.push_back(kind.key);
    }
    return text::join(keys);
}

bool states_a_range(const Table& table) {
    return std::any_of(fracture::load_kinds.begin(), fracture::load_kinds.end(),
                       [&](const fracture::LoadKind& kind) { return table.has(kind.key); });
}

const fracture::LoadKind& load_column(const text::DataTable& file, const fracture::Component* component) {
    const auto is_there = [&](const fracture::LoadKind& kind) {
        return file.find_column(kind.key).has_value();
    };
    if (std::count_if(fracture::load_kinds.begin(), fracture::load_kinds.end(), is_there) != 1) {
        throw InputError(
            fmt::format("{} needs one column of ranges, named one of: {}", file.name(), load_keys()));
    }
    const auto& kind = *std::find_if(fracture::load_kinds.begin(), fracture::load_kinds.end(), is_there);
    if (component != nullptr && component->geometry && !component->geometry->takes(kind)) {
        throw InputError(
            fmt::format("{} has ranges of {}, which this geometry does not take", file.name(), kind.key));
    }
    return kind;
}

/// A unit range of one load, at the file's levels. Their shares are the counts over their sum.
CycleBlock histogram_of(const text::DataTable& file, const fracture::Component* component) {
    const fracture::LoadKind& kind = load_column(file, component);
    const std::size_t ranges = file.column(kind.key);
    const std::size_t counts = file.column("count");
    CycleBlock block{.levels = {}};
    block.range.*kind.member = 1;
    double total = 0;
    double largest = 0;
    for (std::size_t row = 0; row < file.row_count(); ++row) {
        const fracture::CycleLevel level{file.quantity(row, ranges, kind.dimension),
                                         file.number(row, counts)};
        if (level.factor < 0 || level.share < 0) {
            throw InputError(file.place(row, level.factor < 0 ? ranges : counts) + ": must not be negative");
        }
        if (level.share > 0) {
            block.levels.push_back(level);
            total += level.share;
            largest = std::max(largest, level.factor);
        }
    }
    if (!(total > 0)) {
        throw InputError(file.name() + " has no cycles; give a count above 0");
    }
    for (fracture::CycleLevel& level : block.levels) {
        level.share /= total;
    }
    block.largest = largest;
    return block;
}

CycleBlock read_histogram(const Table& table, const fracture::Component* component) {
    if (states_a_range(table) || table.has("weibull_shape")) {
        table.error("histogram", "gives the ranges itself; put other ranges in a block of their own");
        table.skip_rest();
    }
    try {
        const auto file = table.data_file("histogram");
        return file ? histogram_of(*file, component) : CycleBlock{};
    } catch (const InputError& fault) {
        table.error("histogram", fault.what());
        return {};
    }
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
        const bool is_histogram = table.has("histogram");
        CycleBlock block = is_histogram ? read_histogram(table, component) : CycleBlock{};
        const auto rate = table.input("rate", Dimension::frequency, Need::required, Sign::non_negative);
        block.rate = held_at_zero(table, "rate", rate.value_or(1), growth);
        if (!is_histogram) {
            block.range = read_loads(table, component);
            read_spectrum(table, life, block);
            if (!states_a_range(table)) {
                table.error("", "has no range; give that of one or more of: " + load_keys());
            }
        }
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
