#include "service/history/life_curves.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "results/names/answer.hpp"
#include "results/names/life.hpp"

namespace flawcast::service {
namespace {

// Each point of a curve is held to this multiple of the target cov, unless it is under these shares of pf.
constexpr double curve_multiple = 5;
constexpr double negligible_cumulative = 1e-3;
constexpr double negligible_annual = 1e-2;

/// From this share of a plan's target on, `annual` is near it.
constexpr double near_share_of_target = 0.8;

/// Findings rarer than this get a warning.
constexpr double barely_possible = 1e-3;

model::TallyRange known_population(const Life& life, const CurveTallies& tallies) {
    return life.has_known_history() ? tallies.evidence : model::TallyRange{};
}

bool is_past(const Life& life, std::size_t step) {
    return life.survived && life.timeline.times()[step] <= *life.survived;
}

void write_findings(const Life& life, const Estimate& evidence, results::Tree& tree) {
    tree.set(paths::findings::survived, {*life.survived, "year"});
    tree.set_estimate(paths::findings::likelihood, evidence);
    // A precise measurement is improbable whatever it reads, so it is judged per unit of ln(size).
    double plausibility = evidence.value;
    for (const Inspection& inspection : life.inspections) {
        const double width = life.techniques[inspection.technique].sizing_width;
        plausibility /= width > 0 ? std::min(width, 1.0) : 1;
    }
    if (plausibility < barely_possible) {
        tree.warn(
            {codes::unlikely_findings,
             fmt::format("The findings and the survival are {} under the study's inputs "
                         "(likelihood {:.2g}), so all of pf rests on their tails. Check the findings, the "
                         "crack size, the loads and the growth constants.",
                         evidence.value > 0 ? "barely possible" : "not seen in any draw", evidence.value)});
    }
}

}  // namespace

std::string name_at_step(std::string_view path, std::size_t step) { return fmt::format("{}/{}", path, step); }

std::vector<Estimate> cumulative_curve(const Life& life, std::span<const Estimate> estimates) {
    std::vector<Estimate> curve;
    for (std::size_t step = 0; step <= life.timeline.steps(); ++step) {
        curve.push_back(is_past(life, step) ? Estimate{0, 0, 0, 0} : estimates[step]);
    }
    return curve;
}

std::vector<Estimate> yearly_curve(const Life& life, std::span<const Estimate> estimates) {
    std::vector<Estimate> curve(1);
    for (std::size_t step = 1; step <= life.timeline.steps(); ++step) {
        const Estimate p = is_past(life, step) ? Estimate{0, 0, 0, 0} : estimates[step - 1];
        const double years = life.timeline.length_of(step);
        curve.push_back({p.value / years, p.se / years, p.lower / years, p.upper / years});
    }
    return curve;
}

LifeCurves::LifeCurves(const Life& life, model::Layout& layout) {
    FLAWCAST_EXPECT(layout.quantities.empty());
    const auto take_tallies = [&] {
        return CurveTallies{layout.add_tallies(life.timeline.times().size()), layout.add_tallies(1)};
    };
    inspected = take_tallies();
    uninspected = life.has_repairs() ? take_tallies() : inspected;

    layout.add({.name = paths::pf,
                .events = inspected.failures,
                .among = known_population(life, inspected),
                .cov_multiple = 1});
    inspected_places_ = add_curve(life, inspected, true, layout);
    if (life.has_repairs()) {
        uninspected_places_ = add_curve(life, uninspected, false, layout);
    }
    if (life.has_known_history()) {
        evidence_place_ = layout.add({.name = paths::findings::likelihood,
                                      .events = inspected.evidence,
                                      .cov_multiple = model::evidence_cov_multiple});
    }
}

LifeCurves::Places LifeCurves::add_curve(const Life& life, const CurveTallies& tallies, bool is_main,
                                         model::Layout& layout) {
    const model::TallyRange all = known_population(life, tallies);
    const std::size_t steps = life.timeline.steps();
    const auto multiple = [&](std::size_t step) {
        return is_main && !is_past(life, step) ? curve_multiple : 0;
    };

    Places places{.cumulative = layout.quantities.size()};
    for (std::size_t step = 0; step <= steps; ++step) {
        // The end of the uninspected curve is a goal too, so that an adapted density covers its failures.
        layout.add({.name = name_at_step(
                        is_main ? paths::curve::cumulative : paths::curve::cumulative_uninspected, step),
                    .events = tallies.failures.before(step + 1),
                    .among = all,
                    .cov_multiple = step == steps ? curve_multiple : multiple(step),
                    .negligible_share = negligible_cumulative});
    }
    places.annual = layout.quantities.size();
    for (std::size_t step = 1; step <= steps; ++step) {
        layout.add(
            {.name = name_at_step(is_main ? paths::curve::annual : paths::curve::annual_uninspected, step),
             .events = tallies.failures.only(step),
             .among = all,
             .cov_multiple = multiple(step),
             .negligible_share = negligible_annual * life.timeline.length_of(step)});
    }
    places.hazard = layout.quantities.size();
    for (std::size_t step = 1; is_main && step <= steps; ++step) {
        layout.add({.name = name_at_step(paths::curve::hazard, step),
                    .events = tallies.failures.only(step),
                    .among = all,
                    .excluding = tallies.failures.before(step)});
    }
    return places;
}

void LifeCurves::add_plan_goals(const Life& life, double cov_multiple, model::Layout& layout) const {
    for (std::size_t step = 1; life.plan && step <= life.timeline.steps(); ++step) {
        layout.add({.name = name_at_step("plan/annual", step),
                    .events = inspected.failures.only(step),
                    .among = known_population(life, inspected),
                    .cov_multiple = is_past(life, step) ? 0 : cov_multiple,
                    .reference = near_share_of_target * life.plan->target * life.timeline.length_of(step)});
    }
}

results::LifeCurve LifeCurves::curve(const Life& life, std::span<const Estimate> estimates) const {
    return {life.timeline.times(), cumulative_curve(life, estimates.subspan(inspected_places_.cumulative)),
            yearly_curve(life, estimates.subspan(inspected_places_.annual))};
}

void LifeCurves::write(const Life& life, std::span<const Estimate> estimates, results::Tree& tree) const {
    const auto write_cumulative = [&](const std::string& path, std::size_t place) {
        tree.set_estimates(path, cumulative_curve(life, estimates.subspan(place)), "time");
    };
    const auto write_yearly = [&](const std::string& path, std::size_t place) {
        tree.set_estimates(path, yearly_curve(life, estimates.subspan(place)), "time", "1/year");
    };
    tree.set(paths::curve::time, {life.timeline.times(), "year", "time"});
    write_cumulative(paths::curve::cumulative, inspected_places_.cumulative);
    write_yearly(paths::curve::annual, inspected_places_.annual);
    write_yearly(paths::curve::hazard, inspected_places_.hazard);
    if (life.has_repairs()) {
        write_cumulative(paths::curve::cumulative_uninspected, uninspected_places_.cumulative);
        write_yearly(paths::curve::annual_uninspected, uninspected_places_.annual);
    }
    if (life.survived) {
        write_findings(life, estimates[evidence_place_], tree);
    }
    if (life.plan) {
        tree.set(paths::plan::target, {life.plan->target, "1/year"});
    }
}

}  // namespace flawcast::service
