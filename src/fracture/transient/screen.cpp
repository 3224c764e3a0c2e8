#include "fracture/transient/screen.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/contract.hpp"
#include "numerics/rare_branch.hpp"

namespace flawcast::fracture {
namespace {

/// This share is added to what a stage needs. It covers the table, and the parabola that the search lays
/// through K over the toughness.
constexpr double screen_slack = 0.02;
constexpr double screen_tolerance = 2e-3;

/// The most toughness that the point needs in each stage.
Series most_needed(const PointCourse& course) {
    Series needed = peaks_by_stage(course.needed, course.stage_ends);
    if (course.has_prestress) {
        // Nothing counts in a stage whose K stays well under an earlier peak.
        const Series k = peaks_by_stage(course.k, course.stage_ends);
        Expr earlier = k.front();
        for (std::size_t stage = 1; stage < k.size(); ++stage) {
            needed[stage] = select(k[stage] < earlier - screen_slack * abs(earlier), 0, needed[stage]);
            earlier = max(earlier, k[stage]);
        }
    }
    for (Expr& each : needed) {
        each *= 1 + screen_slack;
    }
    return needed;
}

}  // namespace

SizeTables::SizeTables(const Component& component, const Crack& crack,
                       const std::vector<PointCourse>& courses) {
    const Expr& largest = component.geometry->facts().largest_size;
    if (courses.front().instants.size() == 1 || !largest.is_constant() || !std::isfinite(largest.value())) {
        return;
    }
    largest_ = largest.value();
    const std::vector<std::size_t> slots = slots_of(crack.size);
    if (slots.size() == 1 && value_at(crack.size, std::vector(slots[0] + 1, largest_ / 2)) == largest_ / 2) {
        slot_ = slots[0];
    }
}

CheckedTable::Reading SizeTables::read(const Series& formulas, double tolerance) const {
    if (!slot_ ||
        slots_of(std::accumulate(formulas.begin(), formulas.end(), Expr(0))) != std::vector{*slot_}) {
        return {formulas, 0};
    }
    // K goes as the root of a small crack's size.
    const CheckedTable table(formulas, {.slot = *slot_,
                                        .last = std::sqrt(largest_),
                                        .is_squared = true,
                                        .relative_tolerance = tolerance,
                                        .absolute_tolerance = 0.1 * tolerance});
    return table.at(sqrt(Expr::input(*slot_)));
}

Expr SizeTables::quickly(const Expr& formula) const {
    const auto [values, is_rough] = read({formula}, 3e-6);
    return select(is_rough, numerics::only_where(is_rough, formula), values.front());
}

Expr may_reach_curve(const std::vector<PointCourse>& courses, const SizeTables& tables) {
    Series needed;
    Series toughness;
    for (const PointCourse& course : courses) {
        if (course.is_judged().is(0)) {
            continue;
        }
        FLAWCAST_EXPECT(course.least_toughness.size() == course.stage_ends.size());
        const Series own = most_needed(course);
        needed.insert(needed.end(), own.begin(), own.end());
        toughness.insert(toughness.end(), course.least_toughness.begin(), course.least_toughness.end());
    }
    const auto [most, is_rough] = tables.read(needed, screen_tolerance);
    Expr may = is_rough;
    for (std::size_t i = 0; i < most.size(); ++i) {
        may = either(may, toughness[i] <= most[i]);
    }
    return may;
}

}  // namespace flawcast::fracture
