// Schedules of inspections on the steps of a life, and what they cost.
#pragma once

#include <utility>
#include <vector>

#include "service/life.hpp"

namespace flawcast::service {

struct Visit {
    std::size_t step = 0;
    /// Among the life's techniques.
    std::size_t technique = 0;

    bool operator==(const Visit&) const = default;
    bool operator<(const Visit& other) const {
        return std::pair(step, technique) < std::pair(other.step, other.technique);
    }
};

/// In order of time, with at most one visit at a step.
using Schedule = std::vector<Visit>;

/// What follows from a schedule.
struct Price {
    /// The probability of failure in each step, from time 0 on.
    std::vector<double> failures;
    /// The expected cost of repairs at each step, discounted.
    std::vector<double> repairs;
};

/// The value at time 0 of 1 spent at this time.
double discount_at(const PlanGoal& goal, double time);

/// The expected cost of a schedule, valued at time 0.
double cost_of(const Life& life, const Schedule& schedule, const Price& price);

/// The first step at which a plan may inspect: the past is closed.
std::size_t first_open_step(const Life& life);

/// The technique at each step that is still open.
Schedule at_every_step(const Life& life, std::size_t technique);

/// A life with more inspections, and its variables.
struct ScheduledLife {
    Life life;
    random::InputSpace space;
};

ScheduledLife with_schedule(const Life& life, const random::InputSpace& space, const Schedule& schedule);

}  // namespace flawcast::service
