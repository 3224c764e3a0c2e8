#include "estimate/estimator.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "estimate/influence/epistemic.hpp"
#include "estimate/influence/sensitivity.hpp"
#include "estimate/methods/adaptive.hpp"
#include "estimate/methods/approximation.hpp"
#include "estimate/methods/counting.hpp"
#include "estimate/methods/population.hpp"
#include "estimate/methods/subset.hpp"
#include "estimate/review.hpp"

namespace flawcast::estimate {
namespace {

/// These draw from the population, so one run gives pf and all else.
bool is_counting(Method method) {
    return method == Method::monte_carlo || method == Method::latin_hypercube || method == Method::sobol;
}

Answer estimate_by_sampling(Problem problem, Detail detail, execution::Executor& executor) {
    const Method method = problem.options.method;
    if (detail == Detail::probabilities || !is_counting(method)) {
        problem.options.stored_draws = 0;
        problem.options.stored_failures = 0;
    }
    if (is_counting(method)) {
        return count_failures(problem, executor);
    }
    if (method != Method::subset) {
        return sample_adaptively(problem, executor);
    }
    Answer answer = simulate_subsets(problem, executor);
    check_subsets(problem, answer.outcome);
    return answer;
}

void note_ending(execution::Ending ending, Outcome& outcome) {
    if (ending == execution::Ending::signal || ending == execution::Ending::out_of_time) {
        outcome.stopped = ending == execution::Ending::signal ? Stopped::signal : Stopped::budget;
    }
}

/// What the study asks for beyond pf and K.
void add_requested(const Problem& problem, execution::Executor& executor, Outcome& outcome) {
    const Options& options = problem.options;
    const bool needs_failures = options.stored_failures > 0 && !is_counting(options.method);
    const Proposal proposal = needs_failures || options.sensitivity
                                  ? propose(problem, problem.model->layout().ignored_variables)
                                  : Proposal{};
    if (needs_failures) {
        add_stored_failures(problem, proposal, executor, outcome);
    }
    if (options.sensitivity && problem.inputs.size() > 0) {
        note_ending(describe_sobol_indices(problem, executor, outcome.details), outcome);
        note_ending(describe_elasticities(problem, proposal, executor, outcome.details), outcome);
    }
    note_ending(describe_epistemic(problem, executor, outcome.details), outcome);
}

}  // namespace

Outcome solve(const Problem& problem, Detail detail, execution::Executor& executor) {
    const Method method = problem.options.method;
    std::optional<LimitSurface> surface;
    Answer answer = is_approximation(method) ? approximate(problem, surface.emplace(problem))
                                             : estimate_by_sampling(problem, detail, executor);
    Outcome& outcome = answer.outcome;
    if (!is_counting(method)) {
        add_population(problem, detail, executor, outcome);
    }
    review(problem, answer);

    if (detail == Detail::full && !executor.is_cut_short()) {
        if (!surface) {
            surface.emplace(problem);
        }
        if (!surface->design_points().empty()) {
            surface->describe(outcome.details);
        }
        add_requested(problem, executor, outcome);
    }
    return std::move(outcome);
}

}  // namespace flawcast::estimate
