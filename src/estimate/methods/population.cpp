#include "estimate/methods/population.hpp"

#include <algorithm>
#include <cmath>

#include "estimate/samplers/sampling.hpp"

namespace flawcast::estimate {
namespace {

/// A row of a register needs the shares only for its warnings.
constexpr double brief_population_samples = 2048;
/// A costly model's shares take at least so many, and more for a target cov under 1 %.
constexpr double least_costly_samples = 16'384;

std::uint64_t samples_for_shares(const Problem& problem, Detail detail, bool is_costly) {
    const auto most = static_cast<double>(problem.model->layout().population_samples);
    const double costly =
        least_costly_samples * std::max(std::pow(0.01 / problem.options.target_cov, 2), 1.0);
    const double wanted = detail != Detail::full ? brief_population_samples : is_costly ? costly : most;
    return static_cast<std::uint64_t>(std::min(wanted, most));
}

/// Gives nothing if the run is stopped first.
std::optional<Result> sample_population(Problem problem, std::uint64_t samples, std::size_t stored_draws,
                                        execution::Executor& executor) {
    problem.options.stored_failures = 0;
    problem.options.stored_draws = stored_draws;
    problem.options.samples = samples = std::max<std::uint64_t>(samples, stored_draws);
    std::optional<Result> population;
    executor.attempt({problem.stage + "/population", "samples", samples}, [&] {
        population = sample(problem, sobol_sampling(problem, "population"), "population", executor.local());
    });
    return population;
}

}  // namespace

void add_population(const Problem& problem, Detail detail, execution::Executor& executor, Result& result) {
    const model::Layout& layout = problem.model->layout();
    const bool in_full = detail == Detail::full;
    const bool has_shares = std::ranges::any_of(layout.quantities, &model::Quantity::of_population);
    const std::size_t stored_draws = in_full ? problem.options.stored_draws : 0;
    Problem of_k = problem;
    of_k.model = in_full ? problem.model->k_model() : nullptr;

    std::optional<Result> population;
    if (has_shares || (in_full && !of_k.model && (layout.has_k || stored_draws > 0))) {
        const std::uint64_t samples = samples_for_shares(problem, detail, of_k.model != nullptr);
        population = sample_population(problem, samples, of_k.model ? 0 : stored_draws, executor);
    }
    for (std::size_t i = 0; population && i < layout.quantities.size(); ++i) {
        // A share too small for these draws may still have been seen among the failures.
        const bool seen_only_before = population->estimates[i].value == 0 && result.estimates[i].value > 0;
        if (layout.quantities[i].of_population && !seen_only_before) {
            result.estimates[i] = population->estimates[i];
        }
    }
    if (of_k.model) {
        population = sample_population(of_k, of_k.model->layout().population_samples, stored_draws, executor);
    }
    if (population) {
        result.k = in_full ? std::move(population->k) : std::nullopt;
        result.draws = std::move(population->draws);
    }
}

void add_stored_failures(const Problem& problem, const Proposal& proposal, execution::Executor& executor,
                         Result& result) {
    const std::size_t wanted = problem.options.stored_failures;
    Problem drawn = problem;
    drawn.options.stored_draws = 0;
    const SamplingPlan plan = importance_sampling(drawn, proposal, "failures");
    const std::uint64_t most_draws = std::max<std::uint64_t>(std::uint64_t{1} << 22U, 64 * wanted);
    for (std::uint64_t draws = 2 * wanted + 1024; result.failures.size() < wanted && draws <= most_draws;
         draws *= 4) {
        drawn.options.samples = draws;
        result.failures = sample(drawn, plan, "failures", executor.local()).failures;
    }
}

}  // namespace flawcast::estimate
