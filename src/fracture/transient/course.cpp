#include "fracture/transient/course.hpp"

#include <algorithm>

#include "base/contract.hpp"
#include "fracture/transient/idle_spans.hpp"
#include "fracture/transient/transient.hpp"

namespace flawcast::fracture {
namespace {

/// A crack of fixed shape in a fixed body has an influence that follows from its depth alone. Else it is
/// empty.
WallResponse::KnownInfluence known_influence(const Geometry& geometry, const Crack& crack, const Front& front,
                                             const Transient& transient, std::size_t index) {
    const Geometry::Facts& facts = geometry.facts();
    const Expr ratio = facts.elliptical ? crack.aspect_ratio : 1;
    if (front.points[index].buried || !ratio.is_constant() || front.points[index].reach.is_constant() ||
        !(facts.largest_size / facts.wall()).is(transient.plane.deepest)) {
        return {};
    }
    const auto influence_at = [&geometry, ratio, index](double reach) {
        const Crack trial = Crack::with_aspect_ratio(reach * geometry.facts().wall(), ratio);
        return geometry.front(trial, {}).points[index].influence;
    };
    if (!std::ranges::all_of(influence_at(transient.plane.deepest), &Expr::is_constant)) {
        return {};
    }
    return [influence_at](double reach) {
        std::array<double, std::tuple_size_v<Influence>> values{};
        std::ranges::transform(influence_at(reach), values.begin(), &Expr::value);
        return values;
    };
}

PointCourse through_event(const FrontPoint& point, const Transient& transient, const Loads& steady,
                          const WallResponse::KnownInfluence& known) {
    const ThermalSeries thermal = transient.thermal_at(point, known);
    PointCourse course{.point = point,
                       .instants = transient.instants,
                       .k = transient.k_at(point, steady, thermal.stress),
                       .thermal_k = thermal.stress,
                       .temperature = thermal.temperature,
                       .has_prestress = transient.warm_prestress,
                       .stage_ends = transient.response->stage_ends(),
                       .coldest = thermal.coldest};
    for (const Loads& loads : transient.loads) {
        course.loads.push_back(steady + loads);
    }
    if (transient.warm_prestress) {
        course.windows = rising_windows(course.k, course.instants);
    }
    if (const double cladding = transient.conduction->wall().cladding_thickness(); cladding > 0) {
        course.past_cladding = transient.wetted_depth(point) / cladding;
    }
    return course;
}

PointCourse at_start_of(const PointCourse& event, const Loads& loads) {
    return {.point = event.point,
            .instants = {0},
            .loads = {loads},
            .k = {event.point.total(loads) + event.thermal_k.front()},
            .thermal_k = {event.thermal_k.front()},
            .temperature = {event.temperature.front()},
            .past_cladding = event.past_cladding,
            .coldest = {event.temperature.front()}};
}

FrontPoint with_thermal_k(FrontPoint point, const Expr& thermal_k) {
    point.residual_stress += thermal_k * (1 / max(point.scale, tiny));
    return point;
}

void place_course(const Component& component, const Crack& crack, PointCourse& course) {
    // A diagram has a rule of its own for a crack with no primary load at all. A load that only passes
    // through 0 keeps a trace of itself, so that the series has no jump.
    constexpr double trace = 1e-9;
    const auto loaded = std::ranges::find_if_not(course.loads, is_unloaded);
    const Loads least = loaded == course.loads.end() ? Loads{} : trace * *loaded;
    for (std::size_t i = 0; i < course.instants.size(); ++i) {
        const Front alone{{with_thermal_k(course.point, course.thermal_k[i])}};
        course.loads[i] = is_unloaded(course.loads[i]) ? least : course.loads[i];
        course.diagram.push_back(place_in_diagram(component, crack, alone, course.loads[i]));
        course.needed[i] = course.diagram.back().needed_toughness;
    }
}

void add_toughness(const Toughness& toughness, const LoadCase& load_case, const Expr& front_length,
                   PointCourse& course) {
    TipConditions conditions = load_case.toughness;
    conditions.depth = course.point.depth;
    conditions.front_length = front_length;
    if (!load_case.transient || !load_case.transient->sets_toughness) {
        course.toughness = {toughness.at(conditions)};
        course.least_toughness.assign(course.stage_ends.size(), course.toughness.front().uncapped());
        return;
    }
    for (const Expr& temperature : course.temperature) {
        conditions.temperature = temperature;
        course.toughness.push_back(toughness.at(conditions));
    }
    for (const Expr& temperature : course.coldest) {
        conditions.temperature = temperature;
        course.least_toughness.push_back(toughness.at(conditions).uncapped());
    }
}

}  // namespace

Series PointCourse::usage() const {
    Series series = needed;
    for (std::size_t i = 0; i < series.size() && !toughness.empty(); ++i) {
        series[i] = needed[i] / max(toughness[toughness.size() == 1 ? 0 : i].value, tiny);
    }
    return series;
}

Series PointCourse::critical_variable() const {
    Series series;
    for (std::size_t i = 0; i < needed.size(); ++i) {
        const std::optional<Toughness::Scatter>& scatter =
            toughness.at(toughness.size() == 1 ? 0 : i).scatter;
        FLAWCAST_EXPECT(scatter.has_value());
        series.push_back(scatter ? (needed[i] - scatter->offset) / scatter->scale : undefined);
    }
    return series;
}

Loads PointCourse::loads_at(const Expr& time) const {
    Loads result;
    for (const LoadKind& kind : load_kinds) {
        Series series;
        series.reserve(loads.size());
        for (const Loads& each : loads) {
            series.push_back(each.*kind.member);
        }
        const bool absent = std::ranges::all_of(series, [](const Expr& load) { return load.is(0); });
        result.*kind.member = absent ? 0 : at(series, time);
    }
    return result;
}

FrontPoint PointCourse::point_at(const Expr& time) const {
    return with_thermal_k(point, at(thermal_k, time));
}

Expr PointCourse::toughness_at(const Expr& time) const {
    if (toughness.size() <= 1) {
        return toughness.empty() ? undefined : toughness.front().value;
    }
    // A curve is an exponential of the temperature, and its cap a kink, so neither is left to a parabola.
    Series logarithms;
    logarithms.reserve(toughness.size());
    for (const Toughness& each : toughness) {
        logarithms.push_back(log(max(each.uncapped(), tiny)));
    }
    return min(exp(at(logarithms, time)), toughness.front().cap());
}

bool needs_courses(const Component& component, const LoadCase& load_case) {
    const Material& material = component.material;
    return load_case.transient ||
           (material.toughness && material.toughness->follows_depth && !material.tearing);
}

std::vector<PointCourse> courses_of(const Component& component, const Crack& crack, const Front& front,
                                    const LoadCase& load_case) {
    const Geometry& geometry = *component.geometry;
    std::vector<PointCourse> courses;
    for (std::size_t index = 0; index < front.points.size(); ++index) {
        const FrontPoint& point = front.points[index];
        const Loads& steady = load_case.primary;
        const Transient* const transient = load_case.transient.get();
        courses.push_back(transient != nullptr
                              ? through_event(point, *transient, steady,
                                              known_influence(geometry, crack, front, *transient, index))
                              : PointCourse{point, {0}, {steady}, {point.total(steady)}, {0}});
    }
    for (std::size_t index = 0; load_case.transient && index < front.points.size(); ++index) {
        for (const Loads& loads : component.cycle_ends) {
            courses.push_back(at_start_of(courses[index], loads));
        }
    }

    const Expr front_length = geometry.front_length(held_in_range(geometry, crack)).value_or(undefined);
    for (PointCourse& course : courses) {
        course.needed = course.k;
        if (component.criterion != Criterion::lefm) {
            place_course(component, crack, course);
        } else if (const Expr& largest = geometry.facts().largest_size;
                   course.instants.size() > 1 && largest.is_constant()) {
            close_idle_spans(course, crack.size, largest.value());
        }
        if (component.material.toughness) {
            add_toughness(*component.material.toughness, load_case, front_length, course);
        }
    }
    return courses;
}

}  // namespace flawcast::fracture
