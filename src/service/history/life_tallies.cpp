#include "service/history/life_tallies.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "model/component_validity.hpp"
#include "text/strings.hpp"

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

model::TallyRange tallies_from(std::uint32_t first, std::size_t count = 1) {
    return {first, first + static_cast<std::uint32_t>(count)};
}

model::TallyRange population(const Life& life, std::uint32_t evidence) {
    return life.survived ? tallies_from(evidence) : model::TallyRange{};
}

Estimate exactly(double value) { return {value, 0, value, value}; }

bool is_past(const Life& life, std::size_t step) {
    return life.survived && life.timeline.times()[step] <= *life.survived;
}

std::vector<Estimate> cumulative_curve(const Life& life, std::span<const Estimate> estimates) {
    std::vector<Estimate> curve;
    for (std::size_t step = 0; step <= life.timeline.steps(); ++step) {
        curve.push_back(is_past(life, step) ? exactly(0) : estimates[step]);
    }
    return curve;
}

std::vector<Estimate> yearly_curve(const Life& life, std::span<const Estimate> estimates) {
    std::vector<Estimate> curve(1);
    for (std::size_t step = 1; step <= life.timeline.steps(); ++step) {
        const Estimate p = is_past(life, step) ? exactly(0) : estimates[step - 1];
        const double years = life.timeline.length_of(step);
        curve.push_back({p.value / years, p.se / years, p.lower / years, p.upper / years});
    }
    return curve;
}

void describe_inspections(const Life& life, std::span<const Estimate> estimates, results::Tree& tree) {
    std::vector<double> times;
    std::vector<std::string> actions;
    std::vector<Estimate> detections;
    for (const Inspection& inspection : life.inspections) {
        const Technique& technique = life.techniques[inspection.technique];
        Estimate detection = estimates[times.size()];
        if (technique.action == Action::finding) {
            actions.emplace_back(technique.sizing_width > 0 ? "measured" : "no-indication");
            detection = exactly(technique.sizing_width > 0 ? 1 : 0);
        } else if (technique.action == Action::remove) {
            actions.emplace_back("remove");
        } else {
            actions.emplace_back("replace");
            // Its tally does not know what the new crack went on to show.
            detection = life.survived && inspection.time < *life.survived ? Estimate{} : detection;
        }
        times.push_back(inspection.time);
        detections.push_back(detection);
    }
    tree.set("inspections/time", {times, "year", "time"});
    tree.set("inspections/action", {actions, "1", "time"});
    tree.set_estimates("inspections/detection", detections, "time");
}

void describe_findings(const Life& life, const Estimate& evidence, results::Tree& tree) {
    tree.set("findings/survived", {*life.survived, "year"});
    tree.set_estimate("findings/likelihood", evidence);
    // A precise measurement is improbable whatever it reads, so it is judged per unit of ln(size).
    double plausibility = evidence.value;
    for (const Inspection& inspection : life.inspections) {
        const double width = life.techniques[inspection.technique].sizing_width;
        plausibility /= width > 0 ? std::min(width, 1.0) : 1;
    }
    if (plausibility < barely_possible) {
        tree.warn(
            {"unlikely_findings",
             fmt::format("the findings, with survival to year {:g}, are {} under the study's inputs "
                         "(likelihood {:.2g}). The results rest on the tails of the distributions: check "
                         "the findings, the crack size, the loads and the growth constants",
                         *life.survived, evidence.value > 0 ? "barely possible" : "not seen in any draw",
                         evidence.value)});
    }
}

Warning nonphysical_growth(const Life& life, const Estimate& share) {
    const std::vector<std::string>& keys = life.growth.nonphysical_keys;
    return {"nonphysical",
            fmt::format(
                "In {:.3g} % of the draws an input has no physical meaning. A {} below 0 is taken as 0, a "
                "crack of no size has K = 0, and a toughness or dimension of 0 or less counts as a failure. "
                "Truncate the distribution with `lower`, or use one that stays positive.",
                100 * share.value, text::join({keys.begin(), keys.end()}, " or "))};
}

}  // namespace

LifeTallies::LifeTallies(const Life& life) {
    const auto take = [&](std::size_t tallies) {
        count += static_cast<std::uint32_t>(tallies);
        return count - static_cast<std::uint32_t>(tallies);
    };
    failure = take(life.timeline.times().size());
    evidence = take(1);
    uninspected_failure = life.has_repairs() ? take(life.timeline.times().size()) : failure;
    uninspected_evidence = life.has_repairs() ? take(1) : evidence;
    mode = take(fracture::mode_count);
    detection = take(life.inspections.size());
    concern_in_samples = take(model::concern_count);
    concern_in_failures = take(model::concern_count);
}

LifeQuantities::LifeQuantities(const Life& life, double plan_multiple) {
    const LifeTallies tallies(life);
    const model::TallyRange all = population(life, tallies.evidence);
    const model::TallyRange failures = tallies_from(tallies.failure, life.timeline.times().size());
    list_.push_back({.events = failures, .among = all, .cov_multiple = 1});

    curve_ = add_curve(life, tallies.failure, tallies.evidence, true);
    if (life.has_repairs()) {
        uninspected_ = add_curve(life, tallies.uninspected_failure, tallies.uninspected_evidence, false);
    }
    // If one draw carries the findings, every ratio is that draw's and seems to have no error.
    evidence_ = add_each(tallies.evidence, life.survived ? 1 : 0, {.cov_multiple = curve_multiple});
    modes_ = add_each(tallies.mode, fracture::mode_count, {.among = all});
    // Few unweighted draws may agree with the findings, so the adapted ones serve better then.
    const model::Quantity share{.among = all, .of_population = !life.survived};
    detections_ = add_each(tallies.detection, life.inspections.size(), share);
    concern_in_samples_ = add_each(tallies.concern_in_samples, model::concern_count, share);
    concern_in_failures_ = add_each(tallies.concern_in_failures, model::concern_count, {.among = failures});

    for (std::size_t step = 1; plan_multiple > 0 && life.plan && step <= life.timeline.steps(); ++step) {
        model::Quantity near_target = list_[curve_.annual + step - 1];
        near_target.cov_multiple = is_past(life, step) ? 0 : plan_multiple;
        near_target.negligible_share = 0;
        near_target.reference = near_share_of_target * life.plan->target * life.timeline.length_of(step);
        list_.push_back(near_target);
    }
    const auto name = [&](std::size_t first, std::size_t count, const auto& name_of) {
        for (std::size_t i = 0; i < count; ++i) {
            list_[first + i].name = name_of(i);
        }
    };
    const auto numbered = [&](std::size_t first, std::size_t count, std::string path, std::size_t from) {
        name(first, count, [&](std::size_t i) { return fmt::format("{}/{}", path, from + i); });
    };
    const std::size_t steps = life.timeline.steps();
    list_.front().name = "pf";
    numbered(curve_.cumulative, steps + 1, "curve/cumulative", 0);
    numbered(curve_.annual, steps, "curve/annual", 1);
    numbered(curve_.hazard, steps, "curve/hazard", 1);
    if (life.has_repairs()) {
        numbered(uninspected_.cumulative, steps + 1, "curve/cumulative_uninspected", 0);
        numbered(uninspected_.annual, steps, "curve/annual_uninspected", 1);
    }
    name(evidence_, life.survived ? 1 : 0, [](std::size_t) { return "findings/likelihood"; });
    name(modes_, fracture::mode_count,
         [](std::size_t i) { return fmt::format("modes/{}", fracture::mode_names[i]); });
    numbered(detections_, life.inspections.size(), "inspections/detection", 0);
    name(concern_in_samples_, model::concern_count,
         [](std::size_t i) { return fmt::format("validity/{}/share_of_samples", model::concern_codes[i]); });
    name(concern_in_failures_, model::concern_count,
         [](std::size_t i) { return fmt::format("validity/{}/share_of_failures", model::concern_codes[i]); });
    const std::size_t near_target = concern_in_failures_ + model::concern_count;
    numbered(near_target, list_.size() - near_target, "plan/annual", 1);
}

LifeQuantities::Curve LifeQuantities::add_curve(const Life& life, std::uint32_t failure,
                                                std::uint32_t evidence, bool is_main) {
    const model::TallyRange all = population(life, evidence);
    const std::size_t steps = life.timeline.steps();
    const auto multiple = [&](std::size_t step) {
        return is_main && !is_past(life, step) ? curve_multiple : 0;
    };
    const auto in_step = [&](std::size_t step) {
        return tallies_from(failure + static_cast<std::uint32_t>(step));
    };

    Curve curve{.cumulative = list_.size()};
    for (std::size_t step = 0; step <= steps; ++step) {
        // The end of the uninspected curve is a goal too, so that an adapted density covers its failures.
        list_.push_back({.events = tallies_from(failure, step + 1),
                         .among = all,
                         .cov_multiple = step == steps ? curve_multiple : multiple(step),
                         .negligible_share = negligible_cumulative});
    }
    curve.annual = list_.size();
    for (std::size_t step = 1; step <= steps; ++step) {
        list_.push_back({.events = in_step(step),
                         .among = all,
                         .cov_multiple = multiple(step),
                         .negligible_share = negligible_annual * life.timeline.length_of(step)});
    }
    curve.hazard = list_.size();
    for (std::size_t step = 1; is_main && step <= steps; ++step) {
        list_.push_back({.events = in_step(step), .among = all, .excluding = tallies_from(failure, step)});
    }
    return curve;
}

std::size_t LifeQuantities::add_each(std::uint32_t first, std::size_t count, model::Quantity quantity) {
    for (std::uint32_t tally = first; tally < first + count; ++tally) {
        quantity.events = tallies_from(tally);
        list_.push_back(quantity);
    }
    return list_.size() - count;
}

void LifeQuantities::describe(const fracture::Component& component, const Life& life,
                              std::span<const Estimate> estimates, results::Tree& tree) const {
    for (std::size_t mode = 0; mode < fracture::mode_count; ++mode) {
        tree.set_estimate(fmt::format("modes/{}", fracture::mode_names[mode]), estimates[modes_ + mode]);
    }
    tree.set("curve/time", {life.timeline.times(), "year", "time"});
    const auto describe_curve = [&](const Curve& curve, const std::string& suffix) {
        tree.set_estimates("curve/cumulative" + suffix,
                           cumulative_curve(life, estimates.subspan(curve.cumulative)), "time");
        tree.set_estimates("curve/annual" + suffix, yearly_curve(life, estimates.subspan(curve.annual)),
                           "time", "1/year");
    };
    describe_curve(curve_, "");
    tree.set_estimates("curve/hazard", yearly_curve(life, estimates.subspan(curve_.hazard)), "time",
                       "1/year");
    if (life.has_repairs()) {
        describe_curve(uninspected_, "_uninspected");
    }
    if (!life.inspections.empty()) {
        describe_inspections(life, estimates.subspan(detections_), tree);
    }
    if (life.survived) {
        describe_findings(life, estimates[evidence_], tree);
    }
    if (life.plan) {
        tree.set("plan/target", {life.plan->target, "1/year"});
    }
    results::Tree concerns;
    for (std::size_t concern = 0; concern < model::concern_count; ++concern) {
        describe_concern(static_cast<model::Concern>(concern), estimates[concern_in_samples_ + concern],
                         estimates[concern_in_failures_ + concern], component, concerns);
    }
    for (const auto& [path, entry] : concerns.entries()) {
        tree.set(path, entry);
    }
    for (const Warning& warning : concerns.warnings()) {
        const bool names_growth = warning.code == "nonphysical" && !life.growth.nonphysical_keys.empty();
        tree.warn(names_growth ? nonphysical_growth(life, estimates[concern_in_samples_]) : warning);
    }
}

}  // namespace flawcast::service
