#include "study/life/cycle_ends.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "results/names/component.hpp"

namespace flawcast::study {
namespace {

/// A fully reversed cycle has twice its peak as its range, and a pressure cannot fall much below 0.
void warn_of_low_peak(const Table& block, const fracture::Component& component, const fracture::Front& front,
                      const fracture::Loads& range) {
    constexpr double slack = 1.05;
    const fracture::Loads& peak = component.service.primary;
    numerics::Expr top = 0;
    numerics::Expr swing = 0;
    for (const fracture::FrontPoint& point : front.points) {
        top = max(top, point.primary(peak));
        swing = max(swing, point.primary(range));
    }
    const bool reverses = block.nominal(swing) > 2 * slack * block.nominal(top);
    if (reverses || block.nominal(range.pressure) > slack * std::max(block.nominal(peak.pressure), 0.0)) {
        block.warn("", codes::peak_below_cycle,
                   fmt::format("the largest cycle falls from [loads] to {}, so [loads] may not be its peak, "
                               "and pf may be too low. "
                               "Give the highest loads there, cycles included",
                               reverses ? "a compression greater than they are" : "a pressure below 0"));
    }
}

}  // namespace

std::vector<fracture::Loads> cycle_ends(const Table& root, const fracture::Component& component,
                                        const std::vector<fracture::CycleBlock>& cycles) {
    const fracture::Front front = front_of(component, component.crack);
    const std::vector<Table> tables = root.tables("cycles");
    std::vector<fracture::Loads> ends;
    for (std::size_t i = 0; i < cycles.size(); ++i) {
        const fracture::Loads range = cycles[i].largest * cycles[i].range;
        const bool closes_a_point = std::any_of(
            front.points.begin(), front.points.end(),
            [&](const fracture::FrontPoint& point) { return root.nominal(point.primary(range)) < 0; });
        if (component.has_loads) {
            warn_of_low_peak(i < tables.size() ? tables[i] : root, component, front, range);
        } else {
            ends.push_back(range);
        }
        if (closes_a_point) {
            ends.push_back(component.has_loads ? component.service.primary + -1 * range : fracture::Loads{});
        }
    }
    return ends;
}

}  // namespace flawcast::study
