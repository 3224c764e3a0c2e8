#include "service/planning/describe_plan.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace flawcast::service {
namespace {

/// The errors are added as if they all went one way, which is on the wide side.
Estimate cost_of(const Plan& plan, const results::Tree& tree) {
    const Life& life = plan.life;
    const PlanGoal& goal = life.plan.value();
    Estimate cost{0, 0, 0, 0};
    const auto add = [&](double price, double time, const Estimate& share) {
        if (const double worth = price * discount_at(goal, time); worth > 0) {
            cost = {cost.value + worth * share.value, cost.se + worth * share.se,
                    cost.lower + worth * share.lower, cost.upper + worth * share.upper};
        }
    };
    const auto detections =
        life.inspections.empty() ? std::vector<Estimate>{} : tree.estimates("inspections/detection");
    for (std::size_t i = 0; i < life.inspections.size(); ++i) {
        const Inspection& inspection = life.inspections[i];
        const Technique& technique = life.techniques[inspection.technique];
        const bool is_planned =
            std::count(goal.techniques.begin(), goal.techniques.end(), inspection.technique) > 0;
        if (technique.action != Action::finding && inspection.time >= life.survived.value_or(0)) {
            add(technique.inspection_cost, inspection.time, {1, 0, 1, 1});
            add(is_planned ? technique.repair_cost : goal.repair_cost, inspection.time, detections[i]);
        }
    }
    // Summed by parts, so that it rests on `cumulative`, whose errors are the smaller.
    const std::vector<double>& times = life.timeline.times();
    const std::vector<Estimate> cumulative = tree.estimates("curve/cumulative");
    for (std::size_t step = 0; step < times.size(); ++step) {
        const double kept = step + 1 < times.size() ? discount_at(goal, times[step + 1] - times[step]) : 0;
        add(goal.failure_cost * (1 - kept), times[step], cumulative[step]);
    }
    return cost;
}

std::string reason_for_excess(const Plan& plan, std::size_t step, const results::Tree& tree) {
    const Life& life = plan.life;
    if (step <= first_open_step(life)) {
        return "No step is left to inspect before then: use a shorter service.step.";
    }
    const double annual = tree.numbers("curve/annual")[step];
    const double uninspected = tree.numbers("curve/annual_uninspected")[step];
    if (annual > uninspected) {
        return "Repairs leave cracks that fail more often than those that they replace: check repair_size.";
    }
    return fmt::format(
        "Inspection prevents only {:.3g} % of those failures: try a better technique, a shorter service.step "
        "or lower loads.",
        100 * (1 - annual / uninspected));
}

void warn_of_excess(const Plan& plan, std::size_t step, results::Tree& tree) {
    const Life& life = plan.life;
    const std::string excess = fmt::format("{:.3g} per year in the step to year {:g}",
                                           tree.numbers("curve/annual")[step], life.timeline.times()[step]);
    if (plan.schedule.size() < life.timeline.steps() - first_open_step(life)) {
        tree.warn(
            {"target_not_confirmed", fmt::format("On fresh draws the schedule gives {}, over the target of "
                                                 "{:.3g}. Plan again with a smaller analysis.target_cov.",
                                                 excess, life.plan.value().target)});
        return;
    }
    tree.set("plan/unreachable_from", {life.timeline.times()[step], "year"});
    tree.warn({"target_unreachable",
               fmt::format("No schedule holds the target of {:.3g} per year: an inspection at every step "
                           "still leaves {}. {}",
                           life.plan.value().target, excess, reason_for_excess(plan, step, tree))});
}

}  // namespace

void describe_plan(const Plan& plan, results::Tree& tree) {
    if (!plan.is_estimated()) {
        return;
    }
    const Life& life = plan.life;
    const PlanGoal& goal = life.plan.value();
    std::vector<double> times;
    std::vector<std::string> techniques;
    for (const Visit& visit : plan.schedule) {
        times.push_back(life.timeline.times()[visit.step]);
        techniques.push_back(life.techniques[visit.technique].name);
    }
    const std::vector<Estimate> annual = tree.estimates("curve/annual");
    const Estimate largest =
        *std::max_element(annual.begin() + 1, annual.end(),
                          [](const Estimate& a, const Estimate& b) { return a.value < b.value; });
    tree.set("plan/time", {times, "year", "time"});
    tree.set("plan/technique", {techniques, "1", "time"});
    tree.set("plan/count", {static_cast<std::int64_t>(times.size())});
    tree.set_estimate("plan/max_annual", largest, "1/year");
    tree.set_estimate("plan/cost", goal.has_costs ? cost_of(plan, tree) : Estimate{});
    tree.set("plan/feasible", {static_cast<std::int64_t>(largest.value <= goal.target ? 1 : 0)});
    tree.set("plan/unreachable_from", {undefined, "year"});

    const auto excess =
        std::find_if(annual.begin(), annual.end(), [&](const Estimate& p) { return p.value > goal.target; });
    // A schedule that was confirmed only in part says nothing of what can be reached.
    if (excess != annual.end() && plan.outcome.stopped != estimate::Stopped::signal) {
        warn_of_excess(plan, excess - annual.begin(), tree);
    }
}

}  // namespace flawcast::service
