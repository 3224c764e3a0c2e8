#include "study/life/cycles/long_blocks.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "fracture/component.hpp"
#include "fracture/growth/cycle_groups.hpp"
#include "study/reader/data_cache.hpp"
#include "study/reader/reader.hpp"

namespace flawcast::study {
namespace {

/// Of each point of the nominal crack's front; none unless the block is a record. They are rounded, so that
/// the rows of a register mostly share them.
std::vector<fracture::Opening> openings_of(const Table& root, const fracture::Component* component,
                                           const fracture::Growth& growth,
                                           const fracture::CycleBlock& block) {
    if (!block.record || component == nullptr || !component->geometry) {
        return {};
    }
    const double span = block.record->highest - block.record->lowest;
    const double fine = span / 256;
    std::set<fracture::Opening> openings;
    const fracture::Front front = front_of(*component, component->crack);
    for (const fracture::FrontPoint& point : front.points) {
        // A crack whose nominal size is 0 has no K, but it has these factors.
        const double per_unit = root.nominal(effect_of(block.range, point.per_load()));
        const double load =
            -root.nominal(effect_of(steady_loads(growth, block), point.per_load()) + point.residual_stress) /
            per_unit;
        const double step = load > block.record->lowest && load < block.record->highest ? fine : 32 * fine;
        if (const double rounded = step * std::round(load / step); std::isfinite(rounded)) {
            openings.insert({rounded, per_unit < 0});
        }
    }
    return openings.empty() ? std::vector<fracture::Opening>(1)
                            : std::vector(openings.begin(), openings.end());
}

/// The ranges of a histogram up to which a point of the nominal crack stays shut, since compressive stress
/// holds it.
std::set<double> shut_ranges(const Table& root, const fracture::Component* component,
                             const fracture::Growth& growth, const fracture::CycleBlock& block) {
    std::set<double> ranges;
    if (block.record || component == nullptr || !component->geometry) {
        return ranges;
    }
    const fracture::Front front = front_of(*component, component->crack);
    for (const fracture::FrontPoint& point : front.points) {
        const double base = root.nominal(
            effect_of(growth.peak.value_or(fracture::Loads{}), point.per_load()) + point.residual_stress);
        const double rise = (growth.peak ? -1 : 1) * root.nominal(effect_of(block.range, point.per_load()));
        if (base < 0 && rise > 0) {
            ranges.insert(-base / rise);
        }
    }
    return ranges;
}

/// Such a range may stay where it is for the whole life, unlike a threshold, so no group spans one.
std::vector<fracture::CycleLevel> grouped_between(const std::vector<fracture::CycleLevel>& levels,
                                                  const std::vector<std::size_t>& ends,
                                                  const fracture::LawResponse& response,
                                                  const std::vector<fracture::Opening>& openings) {
    std::vector<fracture::CycleLevel> groups;
    auto first = levels.begin();
    for (const std::size_t end : ends) {
        const auto last = levels.begin() + static_cast<std::ptrdiff_t>(end);
        const std::vector<fracture::CycleLevel> part = grouped_levels({first, last}, response, openings);
        groups.insert(groups.end(), part.begin(), part.end());
        first = last;
    }
    return groups;
}

}  // namespace

void group_long_blocks(const Table& root, const fracture::Component* component, fracture::Growth& growth) {
    const std::vector<Table> tables = root.tables("cycles");
    std::optional<fracture::LawResponse> of_laws;
    for (std::size_t i = 0; i < std::min(growth.cycles.size(), tables.size()); ++i) {
        fracture::CycleBlock& block = growth.cycles[i];
        if (!block.record && block.levels.size() <= most_ungrouped_levels) {
            continue;
        }
        if (!of_laws) {
            of_laws =
                response_of(growth.laws, [&](const numerics::Expr& value) { return root.nominal(value); });
        }
        fracture::LawResponse response = *of_laws;
        std::vector<std::size_t> ends{block.levels.size()};
        for (const double range : shut_ranges(root, component, growth, block)) {
            const auto above = std::ranges::count_if(
                block.levels, [&](const fracture::CycleLevel& level) { return level.factor > range; });
            ends.insert(ends.begin(), static_cast<std::size_t>(above));
            response.has_threshold = true;
        }
        const std::vector<fracture::Opening> openings = openings_of(root, component, growth, block);
        // The rows of a register nearly always share their levels and their laws, and then share the groups.
        const std::string_view bytes(reinterpret_cast<const char*>(block.levels.data()),
                                     block.levels.size() * sizeof(fracture::CycleLevel));
        std::string key = fmt::format("groups {} {} {} {} {} {}", std::hash<std::string_view>{}(bytes),
                                      bytes.size(), response.least_exponent, response.greatest_exponent,
                                      response.peak_exponent, response.has_threshold);
        key += fmt::format(" {}", fmt::join(ends, " "));
        for (const fracture::Opening& opening : openings) {
            key += fmt::format(" {} {}", opening.load, opening.is_reversed);
        }
        block.levels = root.reader().source().cache->get(
            key, [&] { return grouped_between(block.levels, ends, response, openings); });
        tables[i].state(block.record ? "history.groups" : "histogram.groups",
                        static_cast<double>(block.levels.size()), text::Dimension::none);
    }
}

}  // namespace flawcast::study
