#include "service/planning/remedies.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "estimate/estimator.hpp"
#include "service/life_model.hpp"

namespace flawcast::service {
namespace {

/// Powers of 2, so that the shorter steps meet the study's own exactly.
constexpr std::array remedy_factors{0.5, 0.25};
/// A remedy is only a pointer to the next study, so it is resolved more coarsely than a plan.
constexpr double remedy_cov = 0.05;
/// Each inspection adds to the cost of every history, and no one would make more than this.
constexpr std::size_t most_remedy_visits = 200;

/// The life with that remedy. Its last technique is the one to use.
Life remedied(Life life, std::size_t technique, const Remedy& remedy) {
    // The study's own inspections may share the technique, and keep it as it is.
    Technique used = life.techniques[technique];
    if (remedy.kind == Remedy::Kind::interval) {
        life.timeline = Timeline(life.timeline.life(), remedy.factor * life.timeline.length_of(1));
    } else {
        used.response = [response = used.response, factor = remedy.factor](const Expr& size) {
            return response(size / factor);
        };
    }
    life.techniques.push_back(std::move(used));
    return life;
}

}  // namespace

std::vector<Remedy> find_remedies(const fracture::Component& component, const Life& life,
                                  const estimate::Problem& problem, execution::Executor& executor,
                                  Plan& plan) {
    std::vector<Remedy> remedies;
    if (!plan.is_out_of_reach() || plan.schedule.empty()) {
        return remedies;
    }
    for (const Remedy::Kind kind : {Remedy::Kind::interval, Remedy::Kind::detectable_size}) {
        Remedy tried;
        for (const double factor : remedy_factors) {
            const Life changed = remedied(life, plan.schedule.front().technique, {kind, factor});
            const Schedule schedule = at_every_step(changed, changed.techniques.size() - 1);
            if (tried.holds || schedule.size() > most_remedy_visits || executor.cut_short()) {
                break;
            }
            ScheduledLife scheduled = with_schedule(changed, problem.inputs, schedule);
            estimate::Problem trial = problem;
            trial.inputs = std::move(scheduled.space);
            trial.model = life_model(component, scheduled.life, trial.inputs, {problem.simd, 1});
            trial.pilot_start = plan.pilot_start;
            trial.options.target_cov = std::max(problem.options.target_cov, remedy_cov);
            trial.stage = fmt::format("plan/remedy/{}/{}/{}", plan.schedule.front().technique,
                                      static_cast<int>(kind), factor);
            const estimate::Result outcome =
                estimate::solve(trial, estimate::Detail::probabilities, executor);
            plan.outcome.evaluations += outcome.evaluations;
            if (executor.cut_short()) {
                break;
            }
            const results::LifeCurve curve = trial.model->life_curve(outcome.estimates).value().tightened();
            const Estimate worst = results::envelope_of(std::span(curve.annual).subspan(1));
            tried = {kind, factor, worst, worst.upper <= life.plan.value().target};
        }
        if (tried.factor < 1) {
            remedies.push_back(tried);
        }
    }
    return remedies;
}

}  // namespace flawcast::service
