#include "study/transient/transient_section.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "fracture/transient/instants.hpp"
#include "fracture/transient/worst_moment.hpp"
#include "results/names/component.hpp"
#include "results/names/study.hpp"
#include "results/names/transient.hpp"
#include "study/component/component_parts.hpp"
#include "study/transient/histories.hpp"
#include "study/transient/pairs.hpp"
#include "study/transient/wall_section.hpp"
#include "text/limits.hpp"

namespace flawcast::study {
namespace {

using fracture::Component;
using numerics::Expr;
using text::Dimension;

bool is_embedded(const fracture::Geometry::Facts& facts) {
    return facts.elliptical && facts.ellipse_quarters == 4;
}

/// 1, 2 or 5 times a power of ten, for 50 to 125 steps.
double default_step(double duration) {
    const double power = std::pow(10, std::floor(std::log10(duration / 50)));
    const double leading = duration / 50 / power;
    return power * (leading >= 5 ? 5 : leading >= 2 ? 2 : 1);
}

double read_step(const Table& table, double duration) {
    const auto step = table.constant("step", Dimension::event_time, Need::optional, Sign::positive);
    if (step && duration / *step > static_cast<double>(limits::time_steps)) {
        table.error("step",
                    fmt::format("gives {:.0f} steps; the limit is {}, and a longer step costs no accuracy",
                                std::ceil(duration / *step), limits::time_steps));
    }
    return step.value_or(default_step(duration));
}

void place_crack(const Table& root, const Component& component, fracture::TransientSpec& spec) {
    const fracture::Geometry::Facts& facts = component.geometry->facts();
    // An embedded flaw may lie anywhere.
    spec.plane = {facts.bore && facts.bore->crack_is_circumferential,
                  facts.bore && facts.bore->crack_is_outer,
                  is_embedded(facts) ? 1 : root.nominal(facts.largest_size / facts.wall())};
    const Expr depth = front_of(component, component.crack).points.front().depth.value_or(0);
    spec.nominal_reach = root.nominal(depth / facts.wall());
}

void state_assumptions(const fracture::Transient& transient, Component& component) {
    std::vector<std::string>& assumptions = component.names.assumptions;
    const thermal::Wall& wall = transient.conduction->wall();
    assumptions.push_back(fmt::format(
        "The fluid wets {}, and the other face is insulated. Thermal stress is elastic, and secondary.",
        wall.shape == thermal::Shape::pipe ? "the bore"
        : wall.shape == thermal::Shape::plate_held_flat
            ? "the cracked face of a plate that is held flat"
            : "the cracked face of a plate that is free to bend"));
    assumptions.emplace_back(
        "Failure is the start of fracture at any moment of the transient, given that it happens. Arrest is "
        "not credited.");
    if (wall.cladding) {
        assumptions.emplace_back("A point of the front inside the cladding is not judged.");
    }
    if (transient.warm_prestress) {
        assumptions.emplace_back(
            "Warm prestress is credited: a point can fracture only while its K is at a new peak.");
    }
}

void refuse_companions(const Table& root, const Component& component) {
    if (root.has("material.tearing")) {
        root.error("material.tearing",
                   "cannot go with [transient], which judges only the start of fracture; give a toughness");
    }
    if (root.has("leak")) {
        root.error("leak", "cannot go with [transient]: there is no thermal K for a crack through the wall");
    }
    const auto& toughness = component.material.toughness;
    if (toughness && toughness->follows_temperature && !root.has("material.toughness.temperature") &&
        root.has("proof_tests")) {
        for (const Table& test : root.tables("proof_tests")) {
            if (!test.has("temperature")) {
                test.missing("temperature",
                             "that of the test, since the toughness curve has none of its own");
            }
        }
    }
}

/// K peaks while the tip is hot, where a curve of cleavage toughness soars past any that steel has.
void warn_of_hot_peak(const Table& root, const Component& component, const fracture::PointCourse& deepest) {
    // In MPa*m^0.5. An irradiated weld may tear at this.
    constexpr double low_upper_shelf = 130;
    const auto& toughness = component.material.toughness;
    const double k = root.nominal(fracture::peak_of(deepest.k));
    if (toughness && toughness->follows_temperature && toughness->cap().is(infinity) && k > low_upper_shelf) {
        root.warn("material.toughness", codes::upper_shelf,
                  fmt::format("K reaches {}, which may pass the steel's ductile toughness, but the curve "
                              "describes cleavage only; cap it with upper_shelf",
                              root.shown(k, Dimension::stress_intensity)));
    }
}

/// The tip lags the fluid, so the worst moment often comes after the last row of the histories.
void warn_of_early_end(const Table& root, const std::vector<fracture::PointCourse>& courses) {
    constexpr double last_share = 0.05;
    constexpr double notable_rise = 1.005;
    const fracture::WorstMoment worst = worst_moment(courses);
    const fracture::PointCourse& course = courses.at(static_cast<std::size_t>(root.nominal(worst.course)));
    const double end = course.instants.back();
    const fracture::Series usage = course.usage();
    const double last = root.nominal(usage.back());
    if (root.nominal(worst.time) >= end * (1 - 1e-9) && last > 0 &&
        last > notable_rise * root.nominal(course.at(usage, (1 - last_share) * end))) {
        root.warn("transient.duration", codes::still_worsening,
                  "the median crack is still coming nearer to fracture when the event ends, so pf may be too "
                  "low. Lengthen it, unless the event truly ends there");
    }
}

}  // namespace

void read_transient(const Table& root, Component& component) {
    const Table table = root.table("transient");
    if (!table.exists()) {
        refuse_thermal_keys(root);
        return;
    }
    if (component.geometry && component.geometry->facts().residual != fracture::ResidualForm::any) {
        root.error("transient",
                   fmt::format("does not apply to {}; it needs a surface or edge crack, a crack all "
                               "round a pipe, or an embedded flaw",
                               component.names.geometry));
    }
    const StatedWall stated = read_wall(root, component);
    fracture::TransientSpec spec{.wall = stated.wall,
                                 .warm_prestress = table.flag("warm_prestress").value_or(false)};
    spec.exposure.duration =
        fixed_value(table, "duration", Dimension::event_time, Need::required, Sign::positive).value_or(1);
    spec.exposure.initial_temperature =
        fixed_value(table, "initial_temperature", Dimension::temperature, Need::required, Sign::any)
            .value_or(1);
    read_histories(table, component, spec);
    const double step = read_step(table, spec.exposure.duration);
    const Expr thermal_factor =
        table.input("thermal_factor", Dimension::none, Need::optional, Sign::non_negative).value_or(1);
    const Expr load_factor =
        table.input("load_factor", Dimension::none, Need::optional, Sign::non_negative).value_or(1);
    const Expr shift = table.input("temperature_shift", Dimension::temperature_difference).value_or(0);
    if (root.error_count() > 0 || !component.geometry) {
        return;
    }

    place_crack(root, component, spec);
    std::optional<fracture::Transient> transient = fracture::Transient::solve(spec);
    if (!transient) {
        root.error("transient", fmt::format("the histories turn too often to follow in {} spans; smooth "
                                            "their noise, or keep only the event itself",
                                            fracture::most_spans));
        return;
    }
    for (fracture::Loads& loads : transient->loads) {
        loads = load_factor * loads;
    }
    transient->thermal_factor = thermal_factor * stated.stiffness;
    transient->temperature_shift = shift;
    transient->step = step;
    state_assumptions(*transient, component);
    component.service.transient = std::make_shared<const fracture::Transient>(std::move(*transient));
}

Expr coldest_tip(const Table& table, const Component& component) {
    const auto& transient = component.service.transient;
    if (!transient) {
        return 0;
    }
    const fracture::FrontPoint tip = front_of(component, component.crack).points.front();
    return table.nominal(fracture::trough_of(transient->thermal_at(tip).temperature));
}

void check_transient(const Table& root, Component& component) {
    if (!root.has("transient")) {
        return;
    }
    refuse_companions(root, component);
    if (!component.service.transient || root.error_count() > 0) {
        return;
    }
    fracture::Transient transient = *component.service.transient;
    const auto& toughness = component.material.toughness;
    const bool is_curve = toughness && toughness->follows_temperature;
    transient.sets_toughness = is_curve && !root.has("material.toughness.temperature");
    if (is_curve && !transient.sets_toughness) {
        root.warn("material.toughness.temperature", codes::conflict,
                  "holds for the whole transient, whatever the wall's own temperature. Remove it to give "
                  "each point of the front its own");
    }
    if (!transient.sets_toughness && root.has("transient.temperature_shift")) {
        root.warn("transient.temperature_shift", codes::unused,
                  "has no effect on pf: the toughness does not follow the tip's temperature");
    }
    if (!transient.has_loads() && root.has("transient.load_factor")) {
        root.warn("transient.load_factor", codes::unused,
                  "has no effect: the transient has no loads of its own");
    }
    component.service.transient = std::make_shared<const fracture::Transient>(std::move(transient));
    const auto courses =
        courses_of(component, component.crack, front_of(component, component.crack), component.service);
    warn_of_hot_peak(root, component, courses.front());
    warn_of_early_end(root, courses);
}

}  // namespace flawcast::study
