#include "service/planning/schedule.hpp"

#include <cmath>
#include <utility>

namespace flawcast::service {

double discount_at(const PlanGoal& goal, double time) { return std::pow(1 + goal.discount_rate, -time); }

std::size_t first_open_step(const Life& life) { return life.timeline.step_of(life.survived.value_or(0)); }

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
