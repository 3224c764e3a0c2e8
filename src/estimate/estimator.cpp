#include "estimate/estimator.hpp"

#include "estimate/influence/epistemic.hpp"
#include "estimate/influence/sensitivity.hpp"
#include "estimate/methods/adaptive.hpp"
#include "estimate/methods/approximation.hpp"
#include "estimate/methods/counting.hpp"
#include "estimate/methods/lean.hpp"
#include "estimate/methods/population.hpp"
#include "estimate/methods/subset.hpp"
#include "estimate/review.hpp"

namespace flawcast::estimate {
namespace {

/// These draw from the population, so one run gives pf and all else.
bool is_counting(Method method) {
    return method == Method::monte_carlo || method == Method::latin_hypercube || method == Method::sobol;
}

Result estimate_by_sampling(Problem problem, Detail detail, execution::Executor& executor) {
    const Method method = problem.options.method;
    if (detail != Detail::full || !is_counting(method)) {
        problem.options.stored_draws = 0;
        problem.options.stored_failures = 0;
    }
    if (is_counting(method)) {
        return count_failures(problem, executor);
    }
    if (method == Method::subset) {
        return simulate_subsets(problem, executor);
    }
    return detail == Detail::lean ? sample_leanly(problem, executor) : sample_adaptively(problem, executor);
}

/// What the study asks for beyond pf and K.
void add_requested(const Problem& problem, execution::Executor& executor, Result& result) {
    const Options& options = problem.options;
    const bool needs_failures = options.stored_failures > 0 && !is_counting(options.method);
    Proposal proposal;
    if (needs_failures || options.sensitivity) {
        proposal = propose(problem, problem.model->layout().ignored_variables);
    }
    if (needs_failures) {
        add_stored_failures(problem, proposal, executor, result);
    }
    if (options.sensitivity && problem.inputs.size() > 0) {
        write_sobol_indices(problem, executor, result.details);
        write_elasticities(problem, proposal, executor, result.details);
    }
    write_epistemic(problem, executor, result.details);
}

}  // namespace

Result unfinished(const Problem& problem) {
    return {.estimator = "none",
            .estimates = std::vector<Estimate>(problem.model->layout().quantities.size())};
}

Result solve(const Problem& problem, Detail detail, execution::Executor& executor) {
    const Method method = problem.options.method;
    std::optional<LimitSurface> surface;
    Result result = unfinished(problem);
    const bool has_estimate = executor.attempt({problem.stage + "/search"}, [&] {
        result = is_approximation(method) ? approximate(problem, surface.emplace(problem))
                                          : estimate_by_sampling(problem, detail, executor);
    });
    if (!has_estimate) {
        result.notes.emplace_back("The run was stopped while it searched for the failures.");
    }
    if (method == Method::subset) {
        executor.attempt({problem.stage + "/cross-check"}, [&] { check_subsets(problem, result); });
    }
    // The shares of the population would only qualify a warning about a row that cannot matter.
    const bool is_bounded =
        detail == Detail::lean && result.estimates.front().upper < problem.options.negligible_pf;
    if (!is_counting(method) && !is_bounded) {
        add_population(problem, detail, executor, result);
    }
    review(problem, result);

    if (detail == Detail::full && !executor.is_cut_short()) {
        executor.attempt({problem.stage + "/influence of the inputs"}, [&] {
            if (!surface) {
                surface.emplace(problem, result.design_points);
            }
            if (!surface->design_points().empty()) {
                surface->write_results(result.details);
            }
            add_requested(problem, executor, result);
        });
    }
    if (const auto ending = executor.cut_short()) {
        result.stopped = ending == execution::Ending::signal ? Stopped::signal : Stopped::budget;
    }
    return result;
}

}  // namespace flawcast::estimate
