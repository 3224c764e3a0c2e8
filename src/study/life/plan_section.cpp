#include "study/life/plan_section.hpp"

#include <fmt/format.h>

#include "study/cases/segments.hpp"
#include "study/life/inspection_section.hpp"
#include "text/limits.hpp"

namespace flawcast::study {
namespace {

double read_cost(const Table& table, std::string_view key, double otherwise, service::PlanGoal& goal) {
    const auto cost = table.constant(key, text::Dimension::none, Need::optional, Sign::non_negative);
    goal.has_costs = goal.has_costs || cost.has_value();
    return cost.value_or(otherwise);
}

double read_discount_rate(const Table& plan, const service::PlanGoal& goal) {
    if (!goal.has_costs) {
        plan.unused("discount_rate", "the plan has no costs");
        return 0;
    }
    const bool is_per_year = plan.is_text("discount_rate") &&
                             plan.text("discount_rate").value_or("").find('/') != std::string::npos;
    const double rate =
        plan.constant("discount_rate", is_per_year ? text::Dimension::frequency : text::Dimension::none,
                      Need::optional, Sign::non_negative)
            .value_or(0);
    if (rate >= 1) {
        plan.error("discount_rate",
                   fmt::format("found {:g}; give a share per year, such as 0.05 for 5 %", rate));
    }
    return rate;
}

/// A target for each kilometre becomes that of one segment of the line.
double read_annual_target(const Table& root, const Table& plan) {
    if (!has_target_per_length(root)) {
        return plan.constant("target", text::Dimension::frequency, Need::required, Sign::positive)
            .value_or(1);
    }
    const auto per_km =
        plan.constant("target", text::Dimension::frequency_per_distance, Need::required, Sign::positive);
    if (!root.has("register")) {
        plan.error(
            "target",
            R"(a target for each length of line needs a [register] with positions; give one per year, such as "1e-3 /year")");
    }
    return per_km.value_or(1) * read_segment_length(root).value_or(usual_segment_length);
}

}  // namespace

void read_plan(const Table& root, const fracture::Component* component, service::Life& life) {
    const Table plan = root.table("plan");
    if (!plan.exists()) {
        return;
    }
    service::PlanGoal goal;
    goal.target = read_annual_target(root, plan);
    goal.failure_cost = read_cost(plan, "failure_cost", 0, goal);
    goal.repair_cost = read_cost(plan, "repair_cost", 0, goal);
    const double inspection_cost = read_cost(plan, "inspection_cost", 0, goal);

    const auto offer = [&](service::Technique technique, double cost, double repair_cost) {
        technique.inspection_cost = cost;
        technique.repair_cost = repair_cost;
        if (technique.name.empty()) {
            technique.name = fmt::format("technique {}", goal.techniques.size() + 1);
        }
        goal.techniques.push_back(life.techniques.size());
        life.techniques.push_back(std::move(technique));
    };
    const std::vector<Table> techniques = plan.tables("techniques");
    if (plan.has("pod") || (techniques.empty() && plan.has("action"))) {
        offer(read_technique(plan, component), inspection_cost, goal.repair_cost);
    }
    const auto action = plan.has("pod") && !goal.techniques.empty()
                            ? std::optional(life.techniques.back().action)
                            : read_action(plan, Need::optional);
    for (const Table& table : techniques) {
        offer(read_technique(table, component, action),
              read_cost(table, "inspection_cost", inspection_cost, goal),
              read_cost(table, "repair_cost", goal.repair_cost, goal));
    }
    if (goal.techniques.size() > limits::plan_techniques) {
        plan.error("techniques",
                   fmt::format("there are more than {}, which is the limit", limits::plan_techniques));
    }
    goal.discount_rate = read_discount_rate(plan, goal);
    life.plan = std::move(goal);
}

}  // namespace flawcast::study
