// Finds a schedule on one set of histories, and confirms it on fresh ones.
#pragma once

#include "estimate/outcome.hpp"
#include "estimate/problem.hpp"
#include "execution/executor.hpp"
#include "service/planning/schedule.hpp"

namespace flawcast::service {

struct Plan {
    Schedule schedule;
    /// The life with that schedule, and the problem that confirmed it.
    Life life;
    estimate::Problem problem;
    estimate::Outcome outcome;
    /// The confirmed probability of failure in each step.
    std::vector<double> failures;

    /// False if the run was stopped before any schedule had been tried on fresh draws.
    bool is_estimated() const { return outcome.samples > 0; }
};

/// The life has a plan with a technique. The problem gives its inputs and the options.
Plan make_plan(const fracture::Component& component, const Life& life, const estimate::Problem& problem,
               execution::Executor& executor);

}  // namespace flawcast::service
