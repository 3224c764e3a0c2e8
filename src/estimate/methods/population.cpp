#include "estimate/methods/population.hpp"

#include <algorithm>

#include "estimate/samplers/sampling.hpp"

namespace flawcast::estimate {
namespace {

/// A row of a register needs the shares only for its warnings.
constexpr std::uint64_t brief_population_samples = 2048;

}  // namespace

void add_population(const Problem& problem, Detail detail, execution::Executor& executor, Result& result) {
    const model::Layout& layout = problem.model->layout();
    const bool in_full = detail == Detail::full;
    const bool has_shares =
        std::any_of(layout.quantities.begin(), layout.quantities.end(),
                    [](const model::Quantity& quantity) { return quantity.of_population; });
    if (!has_shares && !(in_full && (layout.has_k || problem.options.stored_draws > 0))) {
        return;
    }
    Problem plain = problem;
    plain.options.stored_failures = 0;
    plain.options.stored_draws = in_full ? problem.options.stored_draws : 0;
    plain.options.samples = std::max<std::uint64_t>(
        in_full ? layout.population_samples : std::min(layout.population_samples, brief_population_samples),
        plain.options.stored_draws);
    Result population;
    if (!executor.attempt({problem.stage + "/population", "samples", *plain.options.samples}, [&] {
            population = sample(plain, sobol_sampling(plain, "population"), "population", executor.local());
        })) {
        return;
    }

    for (std::size_t i = 0; i < layout.quantities.size(); ++i) {
        // A share too small for these draws may still have been seen among the failures.
        const bool seen_only_before = population.estimates[i].value == 0 && result.estimates[i].value > 0;
        if (layout.quantities[i].of_population && !seen_only_before) {
            result.estimates[i] = population.estimates[i];
        }
    }
    result.k = in_full ? std::move(population.k) : std::nullopt;
    result.draws = std::move(population.draws);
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
