#include "service/planning/planner.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include <fmt/format.h>

#include "base/hash.hpp"
#include "estimate/estimator.hpp"
#include "service/life_model.hpp"
#include "service/planning/pricer.hpp"
#include "service/planning/schedule_search.hpp"

namespace flawcast::service {
namespace {

/// The cov of `annual` near the target.
constexpr double plan_resolution = 0.02;
/// The first bank only has to give a schedule that the density of the next can be adapted to.
constexpr std::uint64_t first_draws = 8192;
/// The next has this many, and grows up to the limit if the confirmation needed far more.
constexpr std::uint64_t usual_draws = 32768;
constexpr std::uint64_t most_bank_draws = 262144;
constexpr int most_confirmations = 8;

std::vector<double> limits_of(const Life& life) {
    std::vector<double> limits{infinity};
    for (std::size_t step = 1; step <= life.timeline.steps(); ++step) {
        limits.push_back(life.plan.value().target * life.timeline.length_of(step));
    }
    return limits;
}

Plan confirm(const fracture::Component& component, const Life& life, const estimate::Problem& problem,
             const Schedule& schedule, execution::Executor& executor) {
    ScheduledLife scheduled = with_schedule(life, problem.inputs, schedule);
    Plan plan{schedule, std::move(scheduled.life), problem};
    plan.problem.inputs = std::move(scheduled.space);
    plan.problem.model =
        life_model(component, plan.life, plan.problem.inputs, plan_resolution / problem.options.target_cov);
    // A resumed run finds a stage by its name, so the name must stand for the schedule.
    std::uint64_t key = 0;
    for (const Visit& visit : schedule) {
        key = hash(hash(key, visit.step), visit.technique);
    }
    plan.problem.stage = fmt::format("plan/{:x}", key);
    plan.outcome = estimate::solve(plan.problem, estimate::Detail::full, executor);

    plan.curve = plan.problem.model->life_curve(plan.outcome.estimates).value();
    return plan;
}

/// The confirmed probability of failure in each step.
std::vector<double> failures_of(const Plan& plan) {
    std::vector<double> failures{0};
    for (std::size_t step = 1; step < plan.curve.annual.size(); ++step) {
        failures.push_back(plan.curve.annual[step].value * plan.life.timeline.length_of(step));
    }
    return failures;
}

/// Where the bank and the fresh draws disagree on whether a step holds, scales the bank's limit by their
/// ratio.
void recalibrate(std::vector<double>& limits, const std::vector<double>& true_limits,
                 const std::vector<double>& priced, const std::vector<double>& confirmed) {
    for (std::size_t step = 1; step < limits.size(); ++step) {
        if (confirmed[step] > true_limits[step]) {
            const double price = priced[step] > 0 ? priced[step] : limits[step];
            limits[step] = std::min(limits[step], price * true_limits[step] / confirmed[step]);
        } else if (priced[step] > limits[step] && confirmed[step] > 0) {
            limits[step] = priced[step] * true_limits[step] / confirmed[step];
        }
    }
}

/// Each schedule that is confirmed replaces `plan`, so that an interruption leaves the last of them.
void search_and_confirm(const fracture::Component& component, const Life& life,
                        const estimate::Problem& problem, execution::Executor& executor, Plan& plan) {
    const std::vector<double> true_limits = limits_of(life);
    std::vector<double> limits = true_limits;
    HistoryBank bank;
    Schedule schedule;
    std::uint64_t evaluations = 0;
    const auto fill_bank = [&](std::uint64_t draws) {
        return executor.attempt({"plan/histories"}, [&] {
            bank = {};
            bank = bank_histories(component, life, problem, schedule, draws, executor);
            evaluations += bank.evaluations;
        });
    };
    const auto search = [&](const std::function<void()>& work) {
        return executor.attempt({"plan/search", "schedules"}, work);
    };
    if (!fill_bank(first_draws) ||
        !search([&] { schedule = latest_schedule(life, Pricer(life, bank), limits); })) {
        return;
    }

    std::map<Schedule, Plan> confirmed;
    Ranking ranking;
    std::uint64_t draws = usual_draws;
    bool needs_bank = true;
    for (int round = 0; round < most_confirmations; ++round) {
        if ((needs_bank && !fill_bank(draws)) ||
            !search([&] { ranking = rank_schedules(life, Pricer(life, bank), limits); })) {
            return;
        }
        schedule = ranking.best;
        if (!confirmed.contains(schedule)) {
            evaluations += confirmed.emplace(schedule, confirm(component, life, problem, schedule, executor))
                               .first->second.outcome.evaluations;
        }
        if (!plan.is_estimated() || confirmed.at(schedule).is_estimated()) {
            plan = confirmed.at(schedule);
        }
        plan.outcome.evaluations = evaluations;
        if (executor.cut_short() || plan.outcome.stopped == estimate::Stopped::budget) {
            break;
        }
        // The confirmation shows how many draws resolve the target, and a much smaller bank may have misled.
        needs_bank = !bank.is_full && draws < most_bank_draws && plan.outcome.samples > 2 * draws;
        if (needs_bank) {
            draws = std::min(std::bit_floor(plan.outcome.samples), most_bank_draws);
            continue;
        }
        const std::vector<double> priced = Pricer(life, bank)(schedule).failures;
        const bool holds = first_excess(failures_of(plan), true_limits) == limits.size();
        const bool was_to_hold = first_excess(priced, limits) == limits.size();
        if (holds == was_to_hold) {
            break;
        }
        recalibrate(limits, true_limits, priced, failures_of(plan));
    }
    if (!executor.cut_short()) {
        search([&] { plan.comparison = compare_schedules(life, bank, ranking, limits); });
    }
}

}  // namespace

std::size_t Plan::first_step_over() const {
    const auto is_over = [&](const Estimate& annual) { return annual.value > life.plan.value().target; };
    return static_cast<std::size_t>(std::ranges::find_if(curve.annual, is_over) - curve.annual.begin());
}

bool Plan::is_out_of_reach() const {
    // A schedule that was confirmed only in part says nothing of what can be reached.
    return is_estimated() && outcome.stopped != estimate::Stopped::signal &&
           first_step_over() < curve.annual.size() &&
           schedule.size() == life.timeline.steps() - first_open_step(life);
}

Plan make_plan(const fracture::Component& component, const Life& life, const estimate::Problem& problem,
               execution::Executor& executor) {
    Plan plan{{}, life, problem, estimate::unfinished(problem)};
    executor.attempt({"plan"}, [&] { search_and_confirm(component, life, problem, executor, plan); });
    return plan;
}

}  // namespace flawcast::service
