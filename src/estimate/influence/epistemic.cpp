#include "estimate/influence/epistemic.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "base/hash.hpp"
#include "base/stop.hpp"
#include "estimate/estimator.hpp"
#include "estimate/influence/epistemic_distribution.hpp"
#include "estimate/search/normal_space.hpp"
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

// The inner noise is taken out afterwards, so it needs neither the study's target nor its budget.
constexpr double inner_cov = 0.025;
constexpr std::uint64_t most_inner_samples = std::uint64_t{1} << 16U;
/// A band pools the points about it, so each may have its curve this much rougher than a run does.
constexpr double inner_curve_multiple = 2.5;
/// A run neglects the years that hold little of its pf. At a point whose pf is high, those may still hold as
/// much as the whole of another's, so a band neglects only what is this much smaller again.
constexpr double inner_negligible = 1e-5;

/// A model with the goals of an inner run, and two more quantities, whose difference is pf's denominator: the
/// likelihood of what has been observed. Findings that favour some values of the epistemic inputs must weigh
/// them.
class InnerModel final : public model::Model {
public:
    explicit InnerModel(std::shared_ptr<const Model> model)
        : model_(std::move(model)), layout_(model_->layout()) {
        for (model::Quantity& quantity : layout_.quantities) {
            quantity.of_population = false;
            quantity.cov_multiple *= quantity.negligible_share > 0 ? inner_curve_multiple : 1;
            quantity.negligible_share *= inner_negligible;
        }
        const model::Quantity pf = layout_.quantities.front();
        layout_.quantities.push_back({.name = "epistemic/among", .events = pf.among});
        layout_.quantities.push_back({.name = "epistemic/excluding", .events = pf.excluding});
    }

    double likelihood(const std::vector<Estimate>& estimates) const {
        const model::Quantity& pf = layout_.quantities.front();
        return (pf.among.empty() ? 1 : estimates[estimates.size() - 2].value) -
               (pf.excluding.empty() ? 0 : estimates.back().value);
    }

    const model::Layout& layout() const override { return layout_; }
    std::unique_ptr<model::Evaluator> evaluator(numerics::Simd simd) const override {
        return model_->evaluator(simd);
    }

    std::shared_ptr<const Model> conditional_form() const override {
        auto smooth = model_->conditional_form();
        return smooth ? std::make_shared<InnerModel>(std::move(smooth)) : nullptr;
    }

    std::vector<model::AuxiliaryLimitState> auxiliary_limit_states() const override {
        std::vector<model::AuxiliaryLimitState> states = model_->auxiliary_limit_states();
        for (model::AuxiliaryLimitState& state : states) {
            state.least_share *= inner_negligible;
        }
        return states;
    }

    void write_results(std::span<const Estimate> estimates, results::Tree& tree) const override {
        model_->write_results(estimates.first(estimates.size() - 2), tree);
    }

private:
    std::shared_ptr<const Model> model_;
    model::Layout layout_;
};

Coordinates epistemic_coordinates(const random::InputSpace& inputs) {
    Coordinates coordinates;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        if (inputs.variables()[i].epistemic) {
            coordinates.push_back(i);
        }
    }
    return coordinates;
}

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

/// Returns the places of pf and of the points of its curves.
std::vector<std::size_t> banded_quantities(const model::Layout& layout) {
    std::vector<std::size_t> indices{0};
    for (std::size_t i = 1; i < layout.quantities.size(); ++i) {
        if (layout.quantities[i].cov_multiple > 0) {
            indices.push_back(i);
        }
    }
    return indices;
}

/// What the problem gives at one point of the epistemic inputs.
struct InnerSolution {
    double evaluations = 0;
    double likelihood = 0;
    /// Of the banded quantities.
    std::vector<Estimate> estimates;

    Bytes save() const {
        Vector numbers{evaluations, likelihood};
        for (const Estimate& each : estimates) {
            numbers.insert(numbers.end(), {each.value, each.se, each.lower, each.upper});
        }
        ByteWriter out;
        out.put(numbers);
        return out.take();
    }

    static InnerSolution load(const Bytes& bytes, std::size_t banded) {
        const Vector numbers = ByteReader(bytes).get_vector<double>();
        ByteReader::require(numbers.size() == 2 + 4 * banded);
        InnerSolution solution{numbers[0], numbers[1]};
        for (std::size_t i = 2; i < numbers.size(); i += 4) {
            solution.estimates.push_back({numbers[i], numbers[i + 1], numbers[i + 2], numbers[i + 3]});
        }
        return solution;
    }
};

/// A step in which no draw failed has a loose bound of its own, but it cannot hold more than a span around
/// it.
Estimate bounded_by_wholes(const model::Layout& layout, const std::vector<Estimate>& estimates,
                           const std::vector<std::size_t>& banded, std::size_t place) {
    Estimate estimate = estimates[place];
    const model::TallyRange part = layout.quantities[place].events;
    for (std::size_t n = 0; n < banded.size() && estimate.value == 0; ++n) {
        const model::TallyRange whole = layout.quantities[banded[n]].events;
        if (whole.first <= part.first && part.last <= whole.last) {
            estimate.upper = std::min(estimate.upper, estimates[banded[n]].upper);
        }
    }
    return estimate;
}

InnerSolution solve_given(const Problem& problem, const Vector& scores, std::size_t index,
                          execution::Executor& executor) {
    const auto model = std::make_shared<const InnerModel>(problem.model);
    const Options& outer = problem.options;
    const Options inner{.method = is_approximation(outer.method) ? outer.method : Method::automatic,
                        .target_cov = inner_cov,
                        .max_samples = most_inner_samples,
                        .seed = hash(key_for(problem, "inner"), index),
                        .generator = outer.generator};
    Vector point(problem.inputs.size());
    const Coordinates coordinates = epistemic_coordinates(problem.inputs);
    for (std::size_t i = 0; i < coordinates.size(); ++i) {
        point[coordinates[i]] = scores[i];
    }
    // A model without K is a user's own limit state, which may have any shape.
    const Detail detail = model->layout().has_k ? Detail::lean : Detail::probabilities;
    const Result result = solve({model, problem.inputs.given_epistemic(point), inner, problem.simd,
                                 fmt::format("{}/epistemic/{}", problem.stage, index)},
                                detail, executor);
    InnerSolution solution{static_cast<double>(result.evaluations), model->likelihood(result.estimates)};
    const std::vector<std::size_t> banded = banded_quantities(problem.model->layout());
    for (const std::size_t place : banded) {
        solution.estimates.push_back(bounded_by_wholes(model->layout(), result.estimates, banded, place));
    }
    return solution;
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
