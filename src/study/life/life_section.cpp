#include "study/life/life_section.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "estimate/method.hpp"
#include "fracture/failure/verdict.hpp"
#include "results/names/component.hpp"
#include "study/component/component_parts.hpp"
#include "study/life/cycle_ends.hpp"
#include "study/life/cycles/long_blocks.hpp"
#include "study/life/cycles_section.hpp"
#include "study/life/growth_section.hpp"
#include "study/life/inspection_section.hpp"
#include "study/life/plan_section.hpp"
#include "text/limits.hpp"

namespace flawcast::study {
namespace {

using service::Life;
using text::Dimension;

/// It has no steps after a fault.
service::Timeline read_timeline(const Table& table) {
    const auto life = table.constant("life", Dimension::time, Need::required, Sign::positive);
    const auto step = table.constant("step", Dimension::time, Need::optional, Sign::positive);
    if (!life) {
        return {};
    }
    const double length = step.value_or(std::clamp(1.0, *life / 1000, *life / 10));
    if (*life / length > static_cast<double>(limits::time_steps) * (1 + service::time_resolution)) {
        table.error("step",
                    fmt::format("gives {:.0f} steps; the limit is {}, and a longer step costs no accuracy",
                                std::ceil(*life / length), limits::time_steps));
        return {};
    }
    return {*life, length};
}

void read_survival(const Table& table, Life& life) {
    if (const auto time = read_time_of_life(table, "survived", life.timeline, Need::optional)) {
        life.survived = std::max(life.survived.value_or(0), *time);
    }
}

/// A test that was passed is part of the known history, as a finding is.
std::vector<double> read_test_times(const Table& root, const fracture::Component* component, Life& life) {
    std::vector<double> times;
    for (const Table& table : root.tables("proof_tests")) {
        const bool passed = component != nullptr && component->proof_tests.at(times.size()).passed;
        times.push_back(read_time_of_life(table, "at", life.timeline, Need::optional).value_or(0));
        if (passed && times.back() > 0) {
            life.survived = std::max(life.survived.value_or(0), times.back());
        }
        life.passed_first_test = life.passed_first_test || (passed && times.back() == 0);
    }
    return times;
}

void read_growth(const Table& root, const fracture::Component* component, Life& life) {
    fracture::Growth& growth = life.growth;
    read_cycles(root, component, life.timeline.life(), growth);
    if (!read_growth_laws(root, growth)) {
        return;
    }
    const bool has_fatigue =
        std::any_of(growth.laws.begin(), growth.laws.end(),
                    [](const fracture::GrowthLaw& law) { return law.per_cycle != nullptr; });
    if (has_fatigue && !root.has("cycles")) {
        root.missing("cycles", "a [[cycles]] block with a rate and a range, for the fatigue law to act on");
    }
    if (growth.laws.empty() && !growth.cycles.empty()) {
        root.missing("growth", "a [growth] table with the law by which the cycles grow the crack");
    } else if (!has_fatigue && !growth.cycles.empty() && component != nullptr && component->has_loads) {
        root.warn("cycles", codes::unused, "has no effect: no law of fatigue is given");
    }
    if (component != nullptr && component->has_loads) {
        growth.peak = component->service.primary;
    }
    if (root.error_count() == 0) {
        group_long_blocks(root, component, growth);
    }
}

/// The variables that the loads bring in themselves. An epistemic one is a lack of knowledge, which no period
/// renews.
std::vector<std::size_t> renewed_variables(const Table& loads, const fracture::Component* component) {
    std::set<std::size_t> renewed;
    for (const fracture::LoadKind& kind : fracture::load_kinds) {
        for (const std::size_t slot : loads.own_variables(kind.key)) {
            if (!loads.variables()[slot].epistemic) {
                renewed.insert(slot);
            }
        }
    }
    for (const fracture::LoadKind& kind : fracture::load_kinds) {
        for (const std::size_t slot :
             slots_of(component != nullptr ? component->service.primary.*kind.member : 0)) {
            if (const random::Variable& variable = loads.variables()[slot];
                !renewed.contains(slot) && !variable.epistemic) {
                loads.warn(
                    kind.key, codes::not_renewed,
                    fmt::format("takes its value from {}, which is drawn once for the whole life, so pf may "
                                "be far too low. To renew the load, give it a distribution of its own",
                                variable.key));
            }
        }
    }
    return {renewed.begin(), renewed.end()};
}

void read_renewal(const Table& root, const fracture::Component* component, Life& life) {
    const Table loads = root.table("loads");
    const auto period = loads.constant("renewal", Dimension::time, Need::optional, Sign::positive);
    if (!period || life.timeline.steps() == 0) {
        return;
    }
    const double periods = life.timeline.life() / *period;
    if (component != nullptr && !component->has_loads) {
        loads.error("renewal", "there is no load to renew; give the maxima of a period in [loads]");
    } else if (std::abs(periods - std::round(periods)) > service::time_resolution * periods) {
        loads.error("renewal",
                    fmt::format("the life of {:g} year is {:.6g} of these periods; it must be a whole number",
                                life.timeline.life(), periods));
    } else if (std::round(periods) > static_cast<double>(limits::load_periods)) {
        loads.error("renewal",
                    fmt::format("gives {:.0f} periods; the limit is {}, so give the maxima of a longer one",
                                periods, limits::load_periods));
    } else {
        life.renewal = service::Renewal{static_cast<std::size_t>(std::round(periods)),
                                        renewed_variables(loads, component)};
        if (!life.renewal->variables.empty()) {
            life.need_event_variate(root.variables(), [&](random::Variable variate) {
                return root.add_variable(std::move(variate));
            });
        }
    }
}

/// The component with what its life adds: the loads that the cycles reach, and the assumptions of growth.
std::shared_ptr<const fracture::Component> in_service(const Table& root, fracture::Component component,
                                                      const Life& life) {
    const std::vector<random::Variable>& variables = root.variables();
    if (root.has("cycles")) {
        component.cycle_ends = cycle_ends(root, component, life.growth.cycles);
        check_method_limits(root, component);
    }
    warn_of_strong_steel(root, component.material, life.growth);
    std::vector<std::string>& assumptions = component.names.assumptions;
    const auto repeats_event = [](const fracture::CycleBlock& block) { return block.transient != nullptr; };
    if (component.service.transient) {
        assumptions.emplace_back(
            std::ranges::any_of(life.growth.cycles, repeats_event)
                ? "The crack must survive the transient at any time of the life. Each of its cycles spans "
                  "the event's least and largest K."
                : "The crack must survive the transient at any time of the life, but does not grow by it.");
    }
    if (!life.growth.cycles.empty()) {
        const auto is_recorded = [](const fracture::CycleBlock& block) { return block.record.has_value(); };
        if (std::ranges::any_of(life.growth.cycles, is_recorded)) {
            assumptions.emplace_back(
                "A record repeats for the whole life, and each of its cycles keeps its own peak.");
        }
        if (std::ranges::any_of(life.growth.cycles, [&](const auto& block) {
                return !is_recorded(block) && !repeats_event(block);
            })) {
            assumptions.emplace_back(component.has_loads
                                         ? "Cycles fall from the loads, which are their peaks."
                                         : "Cycles rise from zero, and the largest is the peak load.");
        }
        assumptions.emplace_back("The order of the cycles has no effect: there is no retardation.");
    }
    for (const fracture::GrowthLaw& law : life.growth.laws) {
        if (!law.assumption.empty()) {
            assumptions.push_back(law.assumption);
        }
    }
    if (life.renewal) {
        assumptions.emplace_back(
            "Fracture is checked at the end of each period of the loads; growth takes them at their "
            "medians.");
    }
    // The warning of a size of 0 or less then names the crack, whichever it was.
    for (const service::Technique& technique : life.techniques) {
        for (const std::size_t variable : technique.repair.variables) {
            component.size_can_vanish =
                component.size_can_vanish || variables[variable].distribution.cdf(0.0) > 0;
        }
    }
    if (life.inspections.size() > 1 || life.plan) {
        assumptions.emplace_back("Inspections miss a crack independently of one another.");
    }
    return std::make_shared<const fracture::Component>(std::move(component));
}

void check_renewal(const Table& root, const Study& study, const service::Renewal& renewal) {
    const auto is_renewed = [&](std::size_t slot) {
        return std::find(renewal.variables.begin(), renewal.variables.end(), slot) != renewal.variables.end();
    };
    for (const random::Correlation& pair : study.space.correlations()) {
        if (is_renewed(pair.first) != is_renewed(pair.second)) {
            root.error(
                "loads.renewal",
                fmt::format("{} and {} are correlated, but only one of them is drawn afresh for each period; "
                            "remove the correlation or the renewal",
                            root.variables()[pair.first].key, root.variables()[pair.second].key));
        }
    }
    fracture::Component unloaded = *study.component;
    unloaded.service.primary = {};
    unloaded.cycle_ends.clear();
    numerics::Expr fixed = judge(unloaded).margin + study.life->initiation;
    for (const fracture::ProofTest& test : unloaded.proof_tests) {
        fixed += judge(unloaded, unloaded.crack, test.load_case).margin;
    }
    for (const std::size_t slot : slots_of(fixed)) {
        if (is_renewed(slot)) {
            root.error("loads.renewal",
                       root.variables()[slot].key +
                           " is drawn afresh for each period, but an input that is fixed for life is "
                           "the same as it; give that input a value of its own");
        }
    }
}

}  // namespace

void read_life(const Table& root, Study& study) {
    const Table table = root.table("service");
    const bool is_needed = root.has("cycles") || root.has("growth") || root.has("inspections") ||
                           root.has("plan") || root.table("loads").has("renewal");
    if (!table.exists() && !is_needed) {
        return;
    }
    const fracture::Component* component = study.component.get();
    Life life{.timeline = read_timeline(table)};
    life.initiation =
        max(table.input("initiation", Dimension::time, Need::optional, Sign::non_negative).value_or(0), 0);
    read_growth(root, component, life);
    read_renewal(root, component, life);
    read_inspections(root, component, life);
    read_survival(table, life);
    const std::vector<double> test_times = read_test_times(root, component, life);
    read_plan(root, component, life);
    if (component != nullptr && root.error_count() == 0) {
        fracture::Component tested = *component;
        for (std::size_t test = 0; test < test_times.size(); ++test) {
            tested.proof_tests[test].time = test_times[test];
        }
        study.component = in_service(root, std::move(tested), life);
    }
    study.life = std::make_shared<const Life>(std::move(life));
}

void check_life(const Table& root, const Study& study) {
    if (!study.life) {
        return;
    }
    const Life& life = *study.life;
    warn_of_independent_stages(root, study.space, life.growth);
    if (life.renewal && root.error_count() == 0) {
        check_renewal(root, study, *life.renewal);
    }
    if (is_approximation(study.options.method) &&
        (!life.inspections.empty() || life.survived || life.renewal || root.has("proof_tests"))) {
        root.error("analysis.method",
                   fmt::format("{} knows only one boundary of failure, so it cannot take inspections, proof "
                               "tests, survival or renewed loads; use auto",
                               name_of(study.options.method)));
    }
}

}  // namespace flawcast::study
