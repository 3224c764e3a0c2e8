#include "estimate/influence/epistemic.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "base/hash.hpp"
#include "base/stop.hpp"
#include "estimate/influence/epistemic_distribution.hpp"
#include "estimate/influence/inner_solution.hpp"
#include "random/sobol.hpp"
#include "results/names/estimator.hpp"

namespace flawcast::estimate {
namespace {

/// A quantile over the epistemic inputs, and where its results go.
struct Band {
    double probability;
    Name pf;
    Name cumulative;
    Name annual;
};

constexpr std::array<Band, 3> bands{{
    {0.05, paths::epistemic::p05, paths::epistemic::cumulative_p05, paths::epistemic::annual_p05},
    {0.5, paths::epistemic::p50, paths::epistemic::cumulative_p50, paths::epistemic::annual_p50},
    {0.95, paths::epistemic::p95, paths::epistemic::cumulative_p95, paths::epistemic::annual_p95},
}};

/// The points are doubled from the first of these until pf's bands are settled. One epistemic input takes
/// half of the most.
constexpr std::size_t first_outer_points = 64;
constexpr std::size_t most_outer_points = 1024;
/// The distribution of a trend is taken from this many batches of points.
constexpr std::size_t trend_batches = 32;

/// Scrambled Sobol' points of standard normal scores.
std::vector<numerics::Batch> sobol_scores(const Problem& problem, std::string_view purpose,
                                          std::size_t dimensions, std::size_t batch_count) {
    std::vector<numerics::Batch> batches(batch_count, numerics::Batch(dimensions));
    for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
        random::SobolCoordinate sobol(dimension, hash(key_for(problem, purpose), dimension), problem.simd,
                                      problem.options.generator);
        random::Bits bits;
        for (numerics::Batch& batch : batches) {
            sobol.fill(bits, numerics::batch_size);
            random::to_normal(bits, batch[dimension], numerics::batch_size, problem.simd);
        }
    }
    return batches;
}

EpistemicDistribution spread_of(const TrendBasis& basis, const std::vector<InnerSolution>& solutions,
                                std::size_t banded) {
    std::vector<EpistemicDistribution::Point> points;
    points.reserve(solutions.size());
    for (const InnerSolution& solution : solutions) {
        points.push_back({solution.estimates[banded], solution.likelihood});
    }
    return {basis, points};
}

void write_spread_of_pf(const EpistemicDistribution& spread, results::Tree& tree) {
    for (const Band& band : bands) {
        tree.set_estimate(band.pf, spread.quantile(band.probability));
    }
    Vector probabilities;
    Vector quantiles;
    for (int percent = 1; percent < 100; ++percent) {
        probabilities.push_back(percent / 100.0);
        quantiles.push_back(spread.value_at(probabilities.back()));
    }
    tree.set(paths::epistemic::probability, {probabilities, "1", "probability", true});
    tree.set(paths::epistemic::quantile, {quantiles, "1", "probability", true});
}

/// Only the model knows which quantity is which point of a curve, so it is asked for the curve of each band.
void write_bands(const model::Model& model, const TrendBasis& basis,
                 const std::vector<InnerSolution>& solutions, results::Tree& tree) {
    const std::vector<std::size_t> banded = banded_quantities(model.layout());
    std::vector estimates(bands.size(), std::vector<Estimate>(model.layout().quantities.size()));
    for (std::size_t n = 0; n < banded.size(); ++n) {
        heed_stop();
        const EpistemicDistribution spread = spread_of(basis, solutions, n);
        for (std::size_t band = 0; band < bands.size(); ++band) {
            estimates[band][banded[n]] = spread.quantile(bands[band].probability);
        }
    }
    for (std::size_t band = 0; band < bands.size(); ++band) {
        if (const auto curve = model.life_curve(estimates[band])) {
            tree.set(paths::epistemic::time, {curve->time, "year", "time"});
            tree.set_estimates(bands[band].cumulative, curve->cumulative, "time");
            tree.set_estimates(bands[band].annual, curve->annual, "time", "1/year");
        }
    }
}

void write_effort(const std::vector<InnerSolution>& solutions, results::Tree& tree) {
    double evaluations = 0;
    for (const InnerSolution& solution : solutions) {
        evaluations += solution.evaluations;
    }
    tree.set(paths::epistemic::points, {static_cast<std::int64_t>(solutions.size())});
    tree.set(paths::epistemic::evaluations, {static_cast<std::int64_t>(evaluations)});
}

/// Solves the problem at the points that have no solution yet. False if that is cut short or shared out.
bool solve_rest(const Problem& problem, const Matrix& points, execution::Executor& executor,
                std::vector<InnerSolution>& solutions) {
    const std::size_t first = solutions.size();
    const auto done =
        executor.map(fmt::format("{}/epistemic-{}", problem.stage, points.size()), points.size() - first,
                     [&](std::size_t n, execution::Executor& local) {
                         return solve_given(problem, points[first + n], first + n, local).save();
                     });
    if (done.ending != execution::Ending::finished) {
        return false;
    }
    const std::size_t banded = banded_quantities(problem.model->layout()).size();
    for (const Bytes& item : done.items) {
        solutions.push_back(InnerSolution::load(item, banded));
    }
    return true;
}

}  // namespace

void write_epistemic(const Problem& problem, execution::Executor& executor, results::Tree& tree) {
    const Coordinates coordinates = epistemic_coordinates(problem.inputs);
    if (coordinates.empty()) {
        return;
    }
    const std::size_t dimension = coordinates.size();
    const std::size_t most = dimension == 1 ? most_outer_points / 2 : most_outer_points;
    const auto sequence = sobol_scores(problem, "epistemic", dimension, most / numerics::batch_size);
    // A trend would give a slope to each value of a discrete input.
    const bool has_steps = std::ranges::any_of(
        coordinates, [&](std::size_t i) { return problem.inputs.variables()[i].distribution.is_discrete(); });
    const auto population =
        sobol_scores(problem, "epistemic trend", dimension, has_steps ? 0 : trend_batches);

    Matrix points;
    std::vector<InnerSolution> solutions;
    for (std::size_t count = first_outer_points;; count *= 2) {
        for (std::size_t n = points.size(); n < count; ++n) {
            points.push_back(point_in(sequence.at(n / numerics::batch_size), n % numerics::batch_size));
        }
        if (!solve_rest(problem, points, executor, solutions)) {
            return;
        }
        const TrendBasis basis(points, population, problem.simd);
        const EpistemicDistribution spread = spread_of(basis, solutions, 0);
        if (count == most || std::ranges::all_of(bands, [&](const Band& band) {
                return spread.is_settled(band.probability);
            })) {
            write_bands(*problem.model, basis, solutions, tree);
            write_spread_of_pf(spread, tree);
            write_effort(solutions, tree);
            return;
        }
    }
}

}  // namespace flawcast::estimate
