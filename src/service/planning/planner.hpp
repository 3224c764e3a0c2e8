// Finds a schedule on one set of histories, and confirms it on fresh ones.
#pragma once

#include <optional>

#include "estimate/problem.hpp"
#include "estimate/result.hpp"
#include "execution/executor.hpp"
#include "results/life_curve.hpp"
#include "service/planning/alternatives.hpp"
#include "service/planning/schedule.hpp"

namespace flawcast::service {

struct Plan {
    Schedule schedule;
    /// The life with that schedule, and the problem that confirmed it.
    Life life;
    estimate::Problem problem;
    estimate::Result outcome;
    /// As the fresh draws give it.
    results::LifeCurve curve;
    /// Nothing if the run was stopped before that.
    std::optional<Comparison> comparison;
    /// For the pilots of other schedules of this life. It may be null.
    std::shared_ptr<const estimate::PilotStart> pilot_start;

    /// False if the run was stopped before any schedule had been tried on fresh draws.
    bool is_estimated() const { return outcome.samples > 0; }
    /// The first step over the target; past the last step if there is none.
    std::size_t first_step_over() const;
    /// True if the target is broken with an inspection at every step.
    bool is_out_of_reach() const;
};

/// The life has a plan with a technique. The problem gives its inputs and the options.
Plan make_plan(const fracture::Component& component, const Life& life, const estimate::Problem& problem,
               execution::Executor& executor);

}  // namespace flawcast::service
