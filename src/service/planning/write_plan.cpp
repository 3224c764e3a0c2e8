#include "service/planning/write_plan.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "results/names/life.hpp"
#include "service/planning/costs.hpp"

namespace flawcast::service {
namespace {

Costs costs_of(const Plan& plan, const results::Tree& tree) {
    const Life& life = plan.life;
    const PlanGoal& goal = life.plan.value();
    Costs costs(life);
    const auto detections =
        life.inspections.empty() ? std::vector<Estimate>{} : tree.estimates(paths::inspections::detection);
    for (std::size_t i = 0; i < life.inspections.size(); ++i) {
        const Inspection& inspection = life.inspections[i];
        const Technique& technique = life.techniques[inspection.technique];
        const bool is_planned = std::ranges::count(goal.techniques, inspection.technique) > 0;
        if (technique.action != Action::finding && inspection.time >= life.survived.value_or(0)) {
            costs.add_inspection(technique.inspection_cost, inspection.time);
            costs.add_repairs(is_planned ? technique.repair_cost : goal.repair_cost, inspection.time,
                              detections[i]);
        }
    }
    costs.add_failures(plan.curve);
    return costs;
}

/// The plan's cost and the difference from it come from separate draws, so their errors add in squares.
Estimate cost_with_extra(const Estimate& cost, const Estimate& extra) {
    const double value = cost.value + extra.value;
    return {value, std::hypot(cost.se, extra.se),
            std::max(value - std::hypot(cost.value - cost.lower, extra.value - extra.lower), 0.0),
            value + std::hypot(cost.upper - cost.value, extra.upper - extra.value)};
}

void write_visits(const Life& life, const std::vector<Alternative>& alternatives, results::Tree& tree) {
    std::vector<std::int64_t> rows;
    std::vector<double> times;
    std::vector<std::string> techniques;
    for (std::size_t row = 0; row < alternatives.size(); ++row) {
        for (const Visit& visit : alternatives[row].schedule) {
            rows.push_back(static_cast<std::int64_t>(row));
            times.push_back(life.timeline.times()[visit.step]);
            techniques.push_back(life.techniques[visit.technique].name);
        }
    }
    tree.set(paths::alternatives::visit_row, {rows, "1", "visit"});
    tree.set(paths::alternatives::visit_time, {times, "year", "visit"});
    tree.set(paths::alternatives::visit_technique, {techniques, "1", "visit"});
}

void write_alternatives(const Life& life, const std::vector<Alternative>& alternatives, const Costs& costs,
                        results::Tree& tree) {
    constexpr std::array kind_names{alternative_kinds::next_best, alternative_kinds::cheapest,
                                    alternative_kinds::nothing};
    std::vector<std::string> kinds;
    std::vector<std::int64_t> counts;
    std::vector<double> holds_until;
    std::vector<Estimate> max_annual;
    std::vector<Estimate> extras;
    std::vector<Estimate> totals;
    for (const Alternative& each : alternatives) {
        kinds.emplace_back(kind_names.at(static_cast<std::size_t>(each.kind)));
        counts.push_back(std::ssize(each.schedule));
        holds_until.push_back(each.holds_until);
        max_annual.push_back(each.max_annual);
        extras.push_back(costs.at_present(each.extra_cost));
        totals.push_back(cost_with_extra(costs.at_present(costs.total()), extras.back()));
    }
    const std::string axis = "alternative";
    tree.set(paths::alternatives::kind, {kinds, "1", axis});
    tree.set(paths::alternatives::count, {counts, "1", axis});
    tree.set(paths::alternatives::holds_until, {holds_until, "year", axis});
    tree.set_estimates(paths::alternatives::max_annual, max_annual, axis, "1/year");
    if (life.plan.value().has_costs) {
        tree.set_estimates(paths::alternatives::cost, totals, axis);
        tree.set_estimates(paths::alternatives::extra_cost, extras, axis);
    }
    write_visits(life, alternatives, tree);
}

void write_remedies(const std::vector<Remedy>& remedies, results::Tree& tree) {
    std::vector<std::string> changes;
    std::vector<double> factors;
    std::vector<Estimate> max_annual;
    std::vector<std::int64_t> holds;
    for (const Remedy& each : remedies) {
        changes.emplace_back(each.kind == Remedy::Kind::interval ? remedy_changes::interval
                                                                 : remedy_changes::detectable_size);
        factors.push_back(each.factor);
        max_annual.push_back(each.max_annual);
        holds.push_back(each.holds ? 1 : 0);
    }
    const std::string axis(results::name_of(paths::remedies::change));
    tree.set(paths::remedies::change, {changes, "1", axis});
    tree.set(paths::remedies::factor, {factors, "1", axis});
    tree.set_estimates(paths::remedies::max_annual, max_annual, axis, "1/year");
    tree.set(paths::remedies::holds, {holds, "1", axis});
}

std::string reason_for_excess(const Plan& plan, std::size_t step, const results::Tree& tree) {
    if (step <= first_open_step(plan.life)) {
        return "No step is left to inspect before then: use a shorter service.step.";
    }
    const double annual = plan.curve.annual[step].value;
    const double uninspected = tree.numbers(paths::curve::annual_uninspected)[step];
    if (annual > uninspected) {
        return "Repairs leave cracks that fail more often than those that they replace: check repair_size.";
    }
    return fmt::format(
        "Inspection prevents {:.3g} % of those failures, which is too few: try a better technique, a shorter "
        "service.step or lower loads.",
        100 * (1 - annual / uninspected));
}

void warn_of_excess(const Plan& plan, std::size_t step, const TimeInWords& in_words, results::Tree& tree) {
    const double target = plan.life.plan.value().target;
    const std::string excess = fmt::format("{:.3g} per year in the step to {}", plan.curve.annual[step].value,
                                           in_words(plan.curve.time[step]));
    if (plan.is_out_of_reach()) {
        tree.warn({codes::target_unreachable,
                   fmt::format("No schedule holds the target of {:.3g} per year: an inspection at every step "
                               "still leaves {}. {}",
                               target, excess, reason_for_excess(plan, step, tree))});
    } else if (plan.outcome.stopped != estimate::Stopped::signal) {
        tree.warn({codes::target_not_confirmed,
                   fmt::format("On fresh draws the schedule gives {}, over the target of {:.3g}. Plan again "
                               "with a smaller analysis.target_cov.",
                               excess, target)});
    }
}

}  // namespace

void write_plan(const Plan& plan, const std::vector<Remedy>& remedies, const TimeInWords& in_words,
                results::Tree& tree) {
    if (!plan.is_estimated()) {
        return;
    }
    const Life& life = plan.life;
    std::vector<double> times;
    std::vector<std::string> techniques;
    for (const Visit& visit : plan.schedule) {
        times.push_back(life.timeline.times()[visit.step]);
        techniques.push_back(life.techniques[visit.technique].name);
    }
    const Estimate largest = results::largest_of(plan.curve.annual);
    const std::size_t step_over = plan.first_step_over();
    const Costs costs = costs_of(plan, tree);
    tree.set(paths::plan::time, {times, "year", "time"});
    tree.set(paths::plan::technique, {techniques, "1", "time"});
    tree.set(paths::plan::count, {static_cast<std::int64_t>(times.size())});
    tree.set_estimate(paths::plan::max_annual, largest, "1/year");
    costs.write(tree);
    tree.set(paths::plan::feasible, {std::int64_t{largest.value <= life.plan.value().target ? 1 : 0}});
    tree.set(paths::plan::unreachable_from,
             {plan.is_out_of_reach() ? plan.curve.time[step_over] : undefined, "year"});
    if (plan.comparison) {
        tree.set(paths::plan::decided_by,
                 {std::string(plan.comparison->is_decided_by_target ? deciders::target : deciders::cost)});
    }
    if (plan.comparison && !plan.comparison->alternatives.empty()) {
        write_alternatives(life, plan.comparison->alternatives, costs, tree);
    }
    if (!remedies.empty()) {
        write_remedies(remedies, tree);
    }
    if (step_over < plan.curve.annual.size()) {
        warn_of_excess(plan, step_over, in_words, tree);
    }
}

}  // namespace flawcast::service
