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
constexpr std::uint64_t first_draws = 2048;
/// Costs are sums over the whole life, so far fewer draws compare them than resolve each step. This many
/// serve if the target does not bind, and they tell each alternative from the plan, or their costs apart to
/// this multiple of the target cov.
constexpr std::uint64_t draws_for_costs = 8192;
constexpr double cost_multiple = 1.5;
/// Otherwise the bank has this many, and grows up to the limit if the confirmation needed far more.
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
    plan.problem.model = life_model(component, plan.life, plan.problem.inputs,
                                    {problem.simd, plan_resolution / problem.options.target_cov});
    // The searches follow the crack that is never found, so those of an earlier pilot hold for any schedule.
    // But the cracks that repairs leave can fail in regions of their own.
    const auto replaces = [&](const Inspection& inspection) {
        return life.action_of(inspection) == Action::replace;
    };
    if (std::ranges::any_of(plan.life.inspections, replaces)) {
        plan.problem.pilot_start = nullptr;
    }
    // A resumed run finds a stage by its name, so the name must stand for the schedule.
    std::uint64_t key = 0;
    for (const Visit& visit : schedule) {
        key = hash(hash(key, visit.step), visit.technique);
    }
    plan.problem.stage = fmt::format("plan/{:x}", key);
    plan.outcome = estimate::solve(plan.problem, estimate::Detail::full, executor);

    plan.pilot_start = problem.pilot_start;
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

class Planner {
public:
    Planner(const fracture::Component& component, const Life& life, const estimate::Problem& problem,
            execution::Executor& executor)
        : component_(component),
          life_(life),
          problem_(problem),
          executor_(executor),
          true_limits_(limits_of(life)),
          limits_(true_limits_) {}

    /// Each schedule that is confirmed replaces `plan`, so that an interruption leaves the last of them.
    void search_and_confirm(Plan& plan) {
        bool goes_on = rank_first();
        for (int round = 1; goes_on; ++round) {
            confirm_best(plan);
            if (executor_.cut_short() || plan.outcome.stopped == estimate::Stopped::budget ||
                round == most_confirmations) {
                break;
            }
            const bool holds = first_excess(failures_of(plan), true_limits_) == limits_.size();
            if (holds && is_settled_by_cost_) {
                break;
            }
            // The confirmation shows how many draws resolve the target, and a much smaller bank may have
            // misled.
            if (!bank_.is_full && draws_ < most_bank_draws &&
                (is_settled_by_cost_ || plan.outcome.samples > 2 * draws_)) {
                goes_on = fill_bank(std::clamp(std::bit_floor(plan.outcome.samples), usual_draws,
                                               most_bank_draws)) &&
                          rank();
                continue;
            }
            const std::vector<double> priced = Pricer(life_, bank_)(ranking_.best).failures;
            if (holds == (first_excess(priced, limits_) == limits_.size())) {
                break;
            }
            recalibrate(limits_, true_limits_, priced, failures_of(plan));
            goes_on = rank();
        }
        if (!executor_.cut_short()) {
            search([&] { plan.comparison = compare_schedules(life_, bank_, ranking_, limits_); });
        }
    }

private:
    // These four give false if the run was stopped.
    bool search(const std::function<void()>& work) {
        return executor_.attempt({"plan/search", "schedules"}, work);
    }

    /// Its density is adapted to the best schedule so far.
    bool fill_bank(std::uint64_t draws) {
        draws_ = draws;
        return executor_.attempt({"plan/histories"}, [&] {
            bank_ = {};
            bank_ = bank_histories(component_, life_, problem_, ranking_.best, draws, executor_);
            evaluations_ += bank_.evaluations;
        });
    }

    bool rank() {
        return search([&] {
            ranking_ = rank_schedules(life_, Pricer(life_, bank_), limits_);
            is_settled_by_cost_ = draws_ == draws_for_costs && costs_decide();
        });
    }

    /// Only these first two banks hand on their pilots' work. They are the same whatever the options, and so
    /// is the density that confirms a schedule.
    bool rank_first() {
        if (!fill_bank(first_draws) ||
            !search([&] { ranking_.best = latest_schedule(life_, Pricer(life_, bank_), limits_); })) {
            return false;
        }
        problem_.pilot_start = bank_.pilot_start;
        if (!fill_bank(life_.plan.value().has_costs ? draws_for_costs : usual_draws) || !rank()) {
            return false;
        }
        problem_.pilot_start = bank_.pilot_start;
        return is_settled_by_cost_ || draws_ == usual_draws || bank_.is_full ||
               (fill_bank(usual_draws) && rank());
    }

    bool costs_decide() const {
        const Price price = Pricer(life_, bank_)(ranking_.best);
        if (ranking_.cheapest != ranking_.best || first_excess(price.failures, limits_) < limits_.size()) {
            return false;
        }
        const double allowed =
            cost_multiple * problem_.options.target_cov * cost_of(life_, ranking_.best, price);
        return std::ranges::all_of(compare_schedules(life_, bank_, ranking_, limits_).alternatives,
                                   [&](const Alternative& other) {
                                       return other.extra_cost.lower > 0 || other.extra_cost.se <= allowed;
                                   });
    }

    void confirm_best(Plan& plan) {
        const Schedule& schedule = ranking_.best;
        if (!confirmed_.contains(schedule)) {
            evaluations_ +=
                confirmed_.emplace(schedule, confirm(component_, life_, problem_, schedule, executor_))
                    .first->second.outcome.evaluations;
        }
        if (!plan.is_estimated() || confirmed_.at(schedule).is_estimated()) {
            plan = confirmed_.at(schedule);
        }
        plan.outcome.evaluations = evaluations_;
    }

    const fracture::Component& component_;
    const Life& life_;
    estimate::Problem problem_;
    execution::Executor& executor_;
    std::vector<double> true_limits_;
    /// Those that the bank's prices are held to.
    std::vector<double> limits_;

    HistoryBank bank_;
    /// As many as the bank was asked for.
    std::uint64_t draws_ = 0;
    Ranking ranking_;
    bool is_settled_by_cost_ = false;
    std::map<Schedule, Plan> confirmed_;
    std::uint64_t evaluations_ = 0;
};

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
    executor.attempt({"plan"}, [&] { Planner(component, life, problem, executor).search_and_confirm(plan); });
    return plan;
}

}  // namespace flawcast::service
