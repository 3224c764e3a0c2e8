#include "fracture/transient/worst_moment.hpp"

#include <optional>

#include "base/contract.hpp"
#include "fracture/transient/screen.hpp"
#include "numerics/rare_branch.hpp"

namespace flawcast::fracture {
namespace {

/// The largest of a formula over the points outside the cladding, and `otherwise` if there are none.
template <class Formula>
Expr largest_judged(const std::vector<PointCourse>& courses, const Expr& otherwise, const Formula& formula) {
    constexpr double lowest = -1 / tiny;
    std::optional<Expr> largest;
    Expr any = 0;
    for (const PointCourse& course : courses) {
        if (const Expr judged = course.is_judged(); !judged.is(0)) {
            const Expr value = select(judged, formula(course), lowest);
            largest = largest ? max(*largest, value) : value;
            any = either(any, judged);
        }
    }
    return select(any, largest.value_or(otherwise), otherwise);
}

/// Needed over actual toughness at its worst, before any cap.
Expr curve_usage(const PointCourse& course) {
    if (course.toughness.size() == 1) {
        return peak_of(course.needed, course.windows) * (1 / max(course.toughness.front().uncapped(), tiny));
    }
    FLAWCAST_EXPECT(course.toughness.size() == course.needed.size());
    // A curve of the temperature is above 0, short of a knock-down that makes the draw nonphysical.
    Series series;
    series.reserve(course.needed.size());
    for (std::size_t i = 0; i < course.needed.size(); ++i) {
        series.push_back(course.needed[i] / course.toughness[i].uncapped());
    }
    return peak_of(series, course.windows);
}

/// The same for the whole front. A point in the cladding stays short of 1, but nears it as
/// the point nears the base metal, so that a search or a growing crack is led there.
Expr curve_usage(const std::vector<PointCourse>& courses) {
    std::optional<Expr> largest;
    for (const PointCourse& course : courses) {
        if (largest && course.is_judged().is(0)) {
            continue;
        }
        const Expr own = curve_usage(course);
        const Expr usage = select(course.is_judged(), own, min(own, (1 - 1e-9) * course.past_cladding));
        largest = largest ? max(*largest, usage) : usage;
    }
    return largest.value_or(0);
}

void judge_toughness(const Toughness& material, const std::vector<PointCourse>& courses,
                     const SizeTables& tables, Verdict& verdict) {
    const Toughness& first = courses.front().toughness.front();
    const Expr& needed = verdict.needed_toughness;
    const Expr of_curve = curve_usage(courses);
    const Expr reaches_curve = courses.front().instants.size() == 1
                                   ? of_curve >= 1
                                   : numerics::only_where(may_reach_curve(courses, tables), of_curve >= 1);
    ModeCheck check = ModeCheck::of(reaches_curve, of_curve);
    Expr usage = of_curve;
    if (!first.cap().is(infinity)) {
        const Expr of_cap = needed * (1 / max(first.cap(), tiny));
        usage = max(of_curve, of_cap);
        check = {either(reaches_curve, of_cap >= 1), {usage}, {log_margin(of_curve), log_margin(of_cap)}};
    }
    verdict.fracture_over_courses = check;

    verdict.toughness = first;
    if (material.follows_depth || courses.front().toughness.size() > 1) {
        // A toughness that can vanish must be seen to, so the equivalent stands in only where the first is
        // sound.
        const Expr is_sound = both(both(needed > 0, usage > 0), first.can_vanish ? first.value > 0 : 1);
        Toughness equivalent{.value = select(is_sound, needed / usage, first.value),
                             .can_vanish = first.can_vanish};
        if (first.scatter) {
            // The variable of every curve is above 0.
            const Expr critical = largest_judged(courses, 0, [](const PointCourse& course) {
                return peak_of(course.critical_variable(), course.windows);
            });
            equivalent.scatter = {first.scatter->slot, 0, max(needed, tiny) / max(critical, tiny),
                                  first.cap()};
        }
        verdict.toughness = equivalent;
    }
}

void judge_diagram(const Component& component, const Crack& crack, const std::vector<PointCourse>& courses,
                   const SizeTables& tables, Verdict& verdict) {
    const auto [worst, time, severity] = worst_moment(courses);
    DiagramPoint shown;
    Expr largest_lr = 0;
    Expr largest_pressure = 0;
    for (std::size_t index = 0; index < courses.size(); ++index) {
        const PointCourse& course = courses[index];

        DiagramPoint point =
            place_in_diagram(component, crack, {{course.point_at(time)}}, course.loads_at(time));
        point.kr = point.k / course.toughness_at(time) + point.rho;
        shown = index == 0 ? point : select(equal(worst, static_cast<double>(index)), point, shown);
        // The loads are the same at every point.
        for (std::size_t i = 0; course.point.name == courses.front().point.name && i < course.loads.size();
             ++i) {
            largest_lr = max(largest_lr, course.diagram[i].lr);
            largest_pressure = max(largest_pressure, abs(course.loads[i].pressure));
        }
    }
    shown.lr_max = lr_cut_off(component.material);
    verdict.diagram = shown;
    verdict.largest_lr = tables.quickly(largest_lr);
    judge_sound_wall(component, largest_pressure, verdict);

    const Expr chi = largest_judged(courses, 0, [](const PointCourse& course) {
        Expr largest = 0;
        for (const DiagramPoint& point : course.diagram) {
            largest = max(largest, point.chi);
        }
        return largest;
    });
    verdict.ratios.push_back({"Ks Lr/Kp", tables.quickly(chi), -infinity, largest_chi});
}

}  // namespace

void judge_courses(const Component& component, const Crack& crack, const std::vector<PointCourse>& courses,
                   Verdict& verdict) {
    FLAWCAST_EXPECT(!courses.empty());
    const SizeTables tables(component, crack, courses);
    verdict.k = tables.quickly(largest_judged(courses, peak_of(courses.front().k),
                                              [](const PointCourse& course) { return peak_of(course.k); }));
    if (component.criterion == Criterion::lefm) {
        // The highest K is a new peak, so warm prestress never spares it.
        Expr any_judged = 0;
        for (const PointCourse& course : courses) {
            any_judged = either(any_judged, course.is_judged());
        }
        verdict.needed_toughness = select(any_judged, verdict.k, 0);
    } else {
        verdict.needed_toughness = tables.quickly(largest_judged(
            courses, 0, [](const PointCourse& course) { return peak_of(course.needed, course.windows); }));
    }
    if (component.material.toughness) {
        judge_toughness(*component.material.toughness, courses, tables, verdict);
    }
    if (component.criterion != Criterion::lefm) {
        judge_diagram(component, crack, courses, tables, verdict);
    }
}

WorstMoment worst_moment(const std::vector<PointCourse>& courses, Series (PointCourse::*measure)() const) {
    WorstMoment worst{0, 0, -1 / tiny};
    for (std::size_t index = 0; index < courses.size(); ++index) {
        const PointCourse& course = courses[index];
        const Series series = (course.*measure)();
        const Expr peak = peak_of(series, course.windows);
        const Expr governs = both(course.is_judged(), peak > worst.severity);
        worst = {select(governs, static_cast<double>(index), worst.course),
                 select(governs, time_of_peak(series, course.instants, course.windows), worst.time),
                 select(governs, peak, worst.severity)};
    }
    return worst;
}

}  // namespace flawcast::fracture
