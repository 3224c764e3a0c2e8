#include "service/history/crack_quantiles.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/confidence.hpp"
#include "base/stop.hpp"
#include "estimate/samplers/sampler.hpp"
#include "results/names/life.hpp"
#include "service/history/histories.hpp"
#include "service/life_model.hpp"

namespace flawcast::service {
namespace {

constexpr std::size_t population_size = 4096;
constexpr std::size_t most_population_blocks = 64;
/// The cracks are grown anew for each group of steps, which bounds the memory.
constexpr std::size_t steps_in_group = 48;
constexpr std::array quantile_levels{0.05, 0.5, 0.95};

class Population {
public:
    void add(const numerics::Batch& values, std::size_t draw) {
        if (size_ % numerics::batch_size == 0) {
            batches_.push_back(values);
        }
        for (std::size_t variable = 0; variable < values.size(); ++variable) {
            batches_.back()[variable][size_ % numerics::batch_size] = values[variable][draw];
        }
        ++size_;
    }

    std::size_t size() const { return size_; }
    const std::vector<numerics::Batch>& batches() const { return batches_; }
    std::size_t count_in(std::size_t batch) const {
        return std::min(numerics::batch_size, size_ - batch * numerics::batch_size);
    }

private:
    std::vector<numerics::Batch> batches_;
    std::size_t size_ = 0;
};

/// A likelihood is at most 1, so keeping each draw with that probability gives the updated population.
Population draw_population(const HistoryPrograms& programs, const estimate::Problem& problem) {
    const Life& life = programs.life;
    Histories histories(programs, Weighting::drawn, problem.simd);
    const auto sampler = estimate::sobol_sampling(problem, "cracks in service").make_sampler();
    random::Stream stream(hash(problem.options.seed, "cracks kept"), problem.simd, problem.options.generator);
    numerics::Batch values(problem.inputs.size());
    numerics::Column variates{};
    Population population;
    for (std::size_t block = 0; block < most_population_blocks && population.size() < population_size;
         ++block) {
        sampler->start_block(block, population_size);
        for (std::size_t done = 0; done < population_size; done += numerics::batch_size) {
            heed_stop(numerics::batch_size);
            sampler->next(values, numerics::batch_size);
            if (!life.has_known_history()) {
                for (std::size_t draw = 0; draw < numerics::batch_size; ++draw) {
                    population.add(values, draw);
                }
                continue;
            }
            stream.fill_uniform(variates, numerics::batch_size);
            for (const model::Score& score : histories.run(values, numerics::batch_size)) {
                if (programs.tallies.curves.inspected.evidence.contains(score.tally) &&
                    variates[score.draw] < score.value) {
                    population.add(values, score.draw);
                }
            }
        }
    }
    return population;
}

using Quantiles = std::array<Estimate, quantile_levels.size()>;

/// Gives the values at these ranks. Counting them into equal bins first leaves few to put in order.
template <std::size_t Count>
std::array<double, Count> order_statistics(const std::vector<double>& values,
                                           const std::array<std::size_t, Count>& ranks) {
    constexpr std::size_t bin_count = 1024;
    const auto [least, most] = std::ranges::minmax(values);
    const double per_unit = std::isnormal(most - least) ? (bin_count - 1) / (most - least) : 0;
    const auto bin_of = [&, from = least](double value) {
        return per_unit > 0 ? static_cast<std::uint32_t>((value - from) * per_unit) : 0;
    };
    std::vector<std::size_t> starts(bin_count + 1);
    for (const double value : values) {
        ++starts[bin_of(value) + 1];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<double> binned(values.size());
    std::vector<std::size_t> next = starts;
    for (const double value : values) {
        binned[next[bin_of(value)]++] = value;
    }
    std::array<double, Count> found{};
    for (std::size_t i = 0; i < Count; ++i) {
        const auto end = std::ranges::upper_bound(starts, ranks[i]);
        double* const first = binned.data();
        std::nth_element(first + *(end - 1), first + ranks[i], first + *end);
        found[i] = binned[ranks[i]];
    }
    return found;
}

/// The intervals are those of order statistics. They hold for independent draws, so are on the wide side.
Quantiles quantiles_of(const std::vector<double>& values) {
    Quantiles quantiles;
    if (values.empty()) {
        return quantiles;
    }
    const auto n = static_cast<double>(values.size());
    std::array<std::size_t, 3 * quantile_levels.size()> ranks{};
    for (std::size_t i = 0; i < ranks.size(); ++i) {
        const double p = quantile_levels[i / 3];
        const double reach = z_95 * std::sqrt(p * (1 - p) / n) + 0.5 / n;
        ranks[i] = static_cast<std::size_t>(
            std::clamp((p + (static_cast<double>(i % 3) - 1) * reach) * n, 0.0, n - 1));
    }
    const auto found = order_statistics(values, ranks);
    for (std::size_t level = 0; level < quantiles.size(); ++level) {
        const double lower = found[3 * level];
        const double upper = found[3 * level + 2];
        quantiles[level] = {found[3 * level + 1], (upper - lower) / (2 * z_95), lower, upper};
    }
    return quantiles;
}

void measure_group(const HistoryPrograms& programs, const Population& population, numerics::Simd simd,
                   std::span<Quantiles> size_quantiles, std::span<Quantiles> k_quantiles) {
    Histories histories(programs, Weighting::drawn, simd);
    std::vector<std::vector<double>> sizes(programs.recorded.count);
    std::vector<std::vector<double>> ks(programs.recorded.count);
    for (std::size_t batch = 0; batch < population.batches().size(); ++batch) {
        const std::size_t count = population.count_in(batch);
        heed_stop(count);
        histories.run(population.batches()[batch], count);
        for (std::size_t step = 0; step < sizes.size(); ++step) {
            const numerics::Column& size = histories.recorded_sizes(step);
            for (std::size_t draw = 0; draw < count; ++draw) {
                const double k = histories.recorded_k(step)[draw];
                if (!std::isnan(size[draw] + k)) {
                    sizes[step].push_back(std::max(size[draw], 0.0));
                    ks[step].push_back(k);
                }
            }
        }
    }
    std::transform(sizes.begin(), sizes.end(), size_quantiles.begin(), quantiles_of);
    std::transform(ks.begin(), ks.end(), k_quantiles.begin(), quantiles_of);
}

void describe_quantiles(const std::vector<Quantiles>& quantiles,
                        const std::array<Name, quantile_levels.size()>& names, const char* units,
                        results::Tree& tree) {
    for (std::size_t level = 0; level < quantile_levels.size(); ++level) {
        std::vector<Estimate> curve(quantiles.size());
        std::transform(quantiles.begin(), quantiles.end(), curve.begin(),
                       [level](const Quantiles& at_step) { return at_step[level]; });
        tree.set_estimates(names[level], curve, "time", units);
    }
}

}  // namespace

void describe_crack_quantiles(const estimate::Problem& problem, execution::Executor& executor,
                              results::Tree& tree) {
    const HistoryPrograms& histories = dynamic_cast<const LifeModel&>(*problem.model).histories();
    const std::size_t times = histories.life.timeline.times().size();
    std::vector<Quantiles> sizes(times);
    std::vector<Quantiles> ks(times);
    executor.attempt({problem.stage + "/crack sizes"}, [&] {
        const Population population = draw_population(histories, problem);
        executor.for_each((times + steps_in_group - 1) / steps_in_group, [&](std::size_t group) {
            const std::size_t first = group * steps_in_group;
            const HistoryPrograms programs(histories, problem.inputs,
                                           {first, std::min(steps_in_group, times - first), true});
            measure_group(programs, population, problem.simd, std::span(sizes).subspan(first),
                          std::span(ks).subspan(first));
        });
    });
    describe_quantiles(sizes, {paths::curve::size_p05, paths::curve::size_p50, paths::curve::size_p95}, "mm",
                       tree);
    describe_quantiles(ks, {paths::curve::k_p05, paths::curve::k_p50, paths::curve::k_p95}, "MPa*m^0.5",
                       tree);
}

}  // namespace flawcast::service
