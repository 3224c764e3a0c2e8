#include "service/planning/schedule.hpp"

#include <cmath>
#include <utility>

namespace flawcast::service {

double discount_at(const PlanGoal& goal, double time) { return std::pow(1 + goal.discount_rate, -time); }

std::size_t first_open_step(const Life& life) { return life.timeline.step_of(life.survived.value_or(0)); }

double cost_of(const Life& life, const Schedule& schedule, const Price& price) {
    const PlanGoal& goal = life.plan.value();
    const std::vector<double>& times = life.timeline.times();
    double cost = 0;
    for (const Visit& visit : schedule) {
        cost += life.techniques[visit.technique].inspection_cost * discount_at(goal, times[visit.step]);
    }
    for (std::size_t step = 0; step < times.size(); ++step) {
        cost +=
            price.repairs[step] + goal.failure_cost * price.failures[step] * discount_at(goal, times[step]);
    }
    return cost;
}

Schedule at_every_step(const Life& life, std::size_t technique) {
    Schedule all;
    for (std::size_t step = first_open_step(life); step < life.timeline.steps(); ++step) {
        all.push_back({step, technique});
    }
    return all;
}

ScheduledLife with_schedule(const Life& life, const random::InputSpace& space, const Schedule& schedule) {
    Life scheduled = life;
    std::vector<random::Variable> variables = space.variables();
    const AddVariable add = [&](random::Variable variable) {
        variables.push_back(std::move(variable));
        return Expr::input(variables.size() - 1);
    };
    for (const Visit& visit : schedule) {
        scheduled.inspect(life.timeline.times()[visit.step], visit.technique, variables, add);
    }
    return {std::move(scheduled), random::InputSpace(std::move(variables), space.correlations())};
}

}  // namespace flawcast::service
