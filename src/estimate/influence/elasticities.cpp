#include <algorithm>
#include <array>
#include <bit>

#include "base/hash.hpp"
#include "estimate/influence/jackknife.hpp"
#include "estimate/influence/sensitivity.hpp"
#include "estimate/mixture/mixture.hpp"
#include "estimate/tallies/range_sums.hpp"
#include "results/names/estimator.hpp"

namespace flawcast::estimate {
namespace {

constexpr std::size_t elasticity_replicates = 32;

/// Gives, for each replicate, pf's numerator and denominator in the first of two spaces, then in the second.
Matrix paired_sums(const Problem& problem, const Mixture& density, std::size_t variable,
                   const std::array<random::InputSpace, 2>& spaces) {
    constexpr std::size_t size = numerics::batch_size;
    const model::Layout& layout = problem.model->layout();
    const std::size_t draws =
        std::clamp(std::bit_floor(32768 / density.coordinates().size()), size, std::size_t{4096});
    const auto evaluator = problem.model->evaluator(problem.simd);
    MixtureDraws source(density, problem);
    numerics::Batch points(problem.inputs.size());
    numerics::Batch values(problem.inputs.size());

    Matrix replicates(elasticity_replicates);
    for (std::size_t replicate = 0; replicate < replicates.size(); ++replicate) {
        source.start(hash(key_for(problem, "elasticities"), replicate));
        Matrix tallies(spaces.size(), Vector(layout.tally_count));
        for (std::size_t done = 0; done < draws; done += size) {
            const numerics::Column& weights = source.next(size);
            for (std::size_t i = 0; i < density.coordinates().size(); ++i) {
                points[density.coordinates()[i]] = source.points()[i];
            }
            problem.inputs.values_at(points, values, size, problem.simd);
            for (std::size_t side = 0; side < spaces.size(); ++side) {
                spaces[side].fill_variable(variable, points, values[variable], size, problem.simd);
                for (const model::Score& score : evaluator->scores(values, size)) {
                    tallies[side][score.tally] += weights[score.draw] * score.value;
                }
            }
        }
        for (const Vector& side : tallies) {
            const RangeSums sums(side);
            replicates[replicate].push_back(sums(layout.quantities.front().events));
            replicates[replicate].push_back(
                sums.denominator(layout.quantities.front(), static_cast<double>(draws)));
        }
    }
    return replicates;
}

/// One of the two relative steps is 0. The difference is of logarithms, in which pf is nearly linear.
Estimate elasticity_of(const Problem& problem, const Mixture& density, std::size_t variable, double mean_step,
                       double sd_step) {
    const auto space_at = [&](double sign) {
        const random::Distribution& distribution = problem.inputs.variables()[variable].distribution;
        return problem.inputs.with_distribution(
            variable, distribution.perturbed(std::exp(sign * mean_step), std::exp(sign * sd_step)));
    };
    try {
        const Estimate elasticity = jackknife(
            paired_sums(problem, density, variable, {space_at(1), space_at(-1)}), [&](const Vector& m) {
                return std::log((m[0] / m[1]) / (m[2] / m[3])) / (2 * (mean_step + sd_step));
            });
        // No draw changed its score, which is no proof of 0: a model draws renewed loads for itself.
        return elasticity.se > 0 ? elasticity : Estimate{};
    } catch (const InputError&) {
        // The family has no member with that mean and sd.
        return {};
    }
}

/// Returns the elasticity to the mean, and then that to the sd.
std::array<Estimate, 2> elasticities_of(const Problem& problem, const Mixture& density,
                                        std::size_t variable) {
    constexpr Estimate none{0, 0, 0, 0};
    const auto& unused = problem.model->layout().ignored_variables;
    if (std::find(unused.begin(), unused.end(), variable) != unused.end() ||
        problem.inputs.variables()[variable].auxiliary) {
        return {none, none};
    }
    const random::Distribution& distribution = problem.inputs.variables()[variable].distribution;
    constexpr double largest_step = 0.03;
    const double tenth_of_sd = 0.1 * distribution.sd() / std::abs(distribution.mean());
    const double mean_step = std::min(tenth_of_sd, largest_step);
    return {distribution.mean() == 0 ? none : elasticity_of(problem, density, variable, mean_step, 0),
            elasticity_of(problem, density, variable, 0, largest_step)};
}

}  // namespace

void write_elasticities(const Problem& problem, const Proposal& proposal, execution::Executor& executor,
                        results::Tree& tree) {
    const Coordinates coordinates = scored_coordinates(problem);
    const Mixture population(coordinates, {{1, spherical_gaussian(Vector(coordinates.size()))}});
    const Mixture& density = proposal.density ? *proposal.density : population;
    const auto done = executor.map(
        problem.stage + "/elasticities", problem.inputs.size(),
        [&](std::size_t variable, execution::Executor&) {
            ByteWriter out;
            for (const auto& [value, se, lower, upper] : elasticities_of(problem, density, variable)) {
                out.put(Vector{value, se, lower, upper});
            }
            return out.take();
        });
    for (std::size_t i = 0; i < done.items.size() && done.ending == execution::Ending::finished; ++i) {
        const random::Variable& variable = problem.inputs.variables()[i];
        ByteReader in(done.items[i]);
        for (const char* group : {paths::sensitivity::elasticity_mean, paths::sensitivity::elasticity_sd}) {
            const Vector parts = in.get_vector<double>();
            ByteReader::require(parts.size() == 4);
            if (!variable.auxiliary) {
                tree.set_estimate(results::join(group, variable.key),
                                  {parts[0], parts[1], parts[2], parts[3]});
            }
        }
    }
}

}  // namespace flawcast::estimate
