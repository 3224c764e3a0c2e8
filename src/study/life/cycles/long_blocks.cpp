#include "study/life/cycles/long_blocks.hpp"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "fracture/component.hpp"
#include "fracture/growth/cycle_groups.hpp"
#include "study/reader/data_cache.hpp"
#include "study/reader/reader.hpp"

namespace flawcast::study {
namespace {

/// True if, for the nominal crack, the other stresses put the load at which a point of the front opens among
/// the record's loads, or near them.
bool may_close(const Table& root, const fracture::Component& component, const fracture::Growth& growth,
               const fracture::CycleBlock& block) {
    const fracture::Front front = front_of(component, component.crack);
    return block.record &&
           std::any_of(front.points.begin(), front.points.end(), [&](const fracture::FrontPoint& point) {
               const double per_unit = root.nominal(point.primary(block.range));
               const double opening = -root.nominal(point.total(steady_loads(growth, block))) / per_unit;
               const double margin = block.record->highest - block.record->lowest;
               // The groups are always parted at a peak of 0.
               const bool is_parted = opening == 0 && per_unit > 0;
               return !is_parted && opening > block.record->lowest - (opening > 0 ? margin : 0) &&
                      opening < block.record->highest + (opening < 0 ? margin : 0);
           });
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
        response.may_close =
            component != nullptr && component->geometry && may_close(root, *component, growth, block);
        // The rows of a register nearly always share their levels and their laws, and then share the groups.
        const std::string_view bytes(reinterpret_cast<const char*>(block.levels.data()),
                                     block.levels.size() * sizeof(fracture::CycleLevel));
        const std::string key =
            fmt::format("groups {} {} {} {} {} {} {} {}", std::hash<std::string_view>{}(bytes), bytes.size(),
                        block.record.has_value(), response.least_exponent, response.greatest_exponent,
                        response.peak_exponent, response.has_threshold, response.may_close);
        block.levels = root.reader().source().cache->get(
            key, [&] { return grouped_levels(block.levels, block.record.has_value(), response); });
        tables[i].state(block.record ? "history.groups" : "histogram.groups",
                        static_cast<double>(block.levels.size()), text::Dimension::none);
    }
}

}  // namespace flawcast::study
