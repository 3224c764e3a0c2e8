#include "study/life/cycle_ends.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "fracture/successor.hpp"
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
                               "and pf may be too low. Give the highest loads there, cycles included",
                               reverses ? "a compression greater than they are" : "a pressure below 0"));
    }
}

/// True if the range closes a point of this crack, or of one that it can become, so that the cycle's other
/// end opens it.
bool closes_a_point(const Table& table, const fracture::Component& component, const fracture::Loads& range) {
    const auto closes = [&](const fracture::Component& flawed) {
        return std::ranges::any_of(
            front_of(flawed, flawed.crack).points,
            [&](const fracture::FrontPoint& point) { return table.nominal(point.primary(range)) < 0; });
    };
    const auto surface = surface_successor(component);
    const auto through = component.leak ? through_wall_successor(component) : std::nullopt;
    return closes(component) || (surface && closes(surface->component)) ||
           (through && closes(through->component));
}

/// A record's highest load is checked beside the other loads, unless [loads] gives that load too and is about
/// as high. So is its lowest, where that opens a point of the front.
void add_ends_of_record(const Table& table, const fracture::Component& component,
                        const fracture::CycleBlock& block, const fracture::RecordedLoad& record,
                        std::vector<fracture::Loads>& ends) {
    constexpr double slack = 0.01;
    const auto at = [&](double level) {
        fracture::Loads loads = component.service.primary;
        loads.*record.member = level * block.range.*record.member;
        return loads;
    };
    const numerics::Expr& stated = component.service.primary.*record.member;
    const double highest = table.nominal(at(record.highest).*record.member);
    if (stated.is(0) || highest - table.nominal(stated) > slack * std::abs(highest)) {
        ends.push_back(at(record.highest));
        const auto* load =
            std::find_if(fracture::load_kinds.begin(), fracture::load_kinds.end(),
                         [&](const fracture::LoadKind& kind) { return kind.member == record.member; });
        if (!stated.is(0)) {
            table.warn("history", codes::peak_below_cycle,
                       fmt::format("the record reaches {}, which is above loads.{}, so fracture is checked "
                                   "at that too. Raise that load, or mend the record",
                                   table.shown(highest, load->dimension, load->key), load->key));
        }
    }
    if (closes_a_point(table, component, block.range)) {
        ends.push_back(at(record.lowest));
    }
}

}  // namespace

std::vector<fracture::Loads> cycle_ends(const Table& root, const fracture::Component& component,
                                        const std::vector<fracture::CycleBlock>& cycles) {
    const fracture::Front front = front_of(component, component.crack);
    const std::vector<Table> tables = root.tables("cycles");
    std::vector<fracture::Loads> ends;
    for (std::size_t i = 0; i < cycles.size(); ++i) {
        // Every moment of a transient is judged as it is.
        if (cycles[i].transient) {
            continue;
        }
        if (const auto& record = cycles[i].record) {
            add_ends_of_record(i < tables.size() ? tables[i] : root, component, cycles[i], *record, ends);
            continue;
        }
        const fracture::Loads range = cycles[i].largest * cycles[i].range;
        if (component.has_loads) {
            warn_of_low_peak(i < tables.size() ? tables[i] : root, component, front, range);
        } else {
            ends.push_back(range);
        }
        if (closes_a_point(root, component, range)) {
            ends.push_back(component.has_loads ? component.service.primary + -1 * range : fracture::Loads{});
        }
    }
    return ends;
}

}  // namespace flawcast::study
