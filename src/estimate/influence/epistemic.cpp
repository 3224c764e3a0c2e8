#include "estimate/influence/epistemic.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "base/hash.hpp"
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

/// A model with two more quantities, whose difference is pf's denominator: the likelihood of what has been
/// observed. Findings that favour some values of the epistemic inputs must weigh them.
class WithLikelihood final : public model::Model {
public:
    explicit WithLikelihood(std::shared_ptr<const Model> model)
        : model_(std::move(model)), layout_(model_->layout()) {
        for (model::Quantity& quantity : layout_.quantities) {
            quantity.of_population = false;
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
        return smooth ? std::make_shared<WithLikelihood>(std::move(smooth)) : nullptr;
    }

    void write_results(std::span<const Estimate> estimates, results::Tree& tree) const override {
        model_->write_results(estimates.first(estimates.size() - 2), tree);
    }

private:
    std::shared_ptr<const Model> model_;
    model::Layout layout_;
};

/// Only the epistemic coordinates of these points are set. There are no points if there are no such
/// coordinates.
Matrix outer_points(const Problem& problem) {
    Coordinates epistemic;
    for (std::size_t i = 0; i < problem.inputs.size(); ++i) {
        if (problem.inputs.variables()[i].epistemic) {
            epistemic.push_back(i);
        }
    }
    Matrix points(512 * std::min<std::size_t>(epistemic.size(), 2), Vector(problem.inputs.size()));
    for (std::size_t dimension = 0; dimension < epistemic.size(); ++dimension) {
        random::SobolCoordinate sobol(dimension, hash(key_for(problem, "epistemic"), dimension), problem.simd,
                                      problem.options.generator);
        random::Bits bits;
        numerics::Column scores;
        for (std::size_t first = 0; first < points.size(); first += scores.size()) {
            sobol.fill(bits, scores.size());
            random::to_normal(bits, scores, scores.size(), problem.simd);
            for (std::size_t n = 0; n < scores.size(); ++n) {
                points[first + n][epistemic[dimension]] = scores[n];
            }
        }
    }
    return points;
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

/// Returns the likelihood, and then the value and error of each banded quantity.
Vector solve_given(const Problem& problem, const Vector& point, std::size_t index,
                   execution::Executor& executor) {
    const auto model = std::make_shared<const WithLikelihood>(problem.model);
    const Options& outer = problem.options;
    // The inner noise is taken out afterwards, so it needs neither the study's target nor its budget.
    const Options inner{.method = is_approximation(outer.method) ? outer.method : Method::automatic,
                        .target_cov = 0.02,
                        .max_samples = std::uint64_t{1} << 17U,
                        .seed = hash(key_for(problem, "inner"), index),
                        .generator = outer.generator};
    const Result result = solve({model, problem.inputs.given_epistemic(point), inner, problem.simd,
                                 fmt::format("{}/epistemic/{}", problem.stage, index)},
                                Detail::probabilities, executor);
    Vector numbers{model->likelihood(result.estimates)};
    for (const std::size_t i : banded_quantities(problem.model->layout())) {
        numbers.insert(numbers.end(), {result.estimates[i].value, result.estimates[i].se});
    }
    return numbers;
}

EpistemicDistribution spread_of(const Matrix& solutions, std::size_t banded) {
    std::vector<EpistemicDistribution::Point> points;
    for (const Vector& numbers : solutions) {
        points.push_back({numbers[1 + 2 * banded], numbers[2 + 2 * banded], numbers[0]});
    }
    return EpistemicDistribution(points);
}

void write_spread_of_pf(const EpistemicDistribution& spread, results::Tree& tree) {
    for (const Band& band : bands) {
        tree.set_estimate(band.pf, spread.quantile(band.probability));
    }
    Vector probabilities;
    Vector quantiles;
    for (int percent = 1; percent < 100; ++percent) {
        probabilities.push_back(percent / 100.0);
        quantiles.push_back(spread.quantile(probabilities.back()).value);
    }
    tree.set(paths::epistemic::probability, {probabilities, "1", "probability", true});
    tree.set(paths::epistemic::quantile, {quantiles, "1", "probability", true});
}

/// Only the model knows which quantity is which point of a curve, so it is asked for the curve of each band.
void write_bands(const model::Model& model, const Matrix& solutions, results::Tree& tree) {
    const std::vector<std::size_t> banded = banded_quantities(model.layout());
    for (const Band& band : bands) {
        std::vector<Estimate> estimates(model.layout().quantities.size());
        for (std::size_t n = 0; n < banded.size(); ++n) {
            estimates[banded[n]] = spread_of(solutions, n).quantile(band.probability);
        }
        if (const auto curve = model.life_curve(estimates)) {
            tree.set(paths::epistemic::time, {curve->time, "year", "time"});
            tree.set_estimates(band.cumulative, curve->cumulative, "time");
            tree.set_estimates(band.annual, curve->annual, "time", "1/year");
        }
    }
}

}  // namespace

void write_epistemic(const Problem& problem, execution::Executor& executor, results::Tree& tree) {
    const Matrix points = outer_points(problem);
    if (points.empty()) {
        return;
    }
    const auto done = executor.map(problem.stage + "/epistemic", points.size(),
                                   [&](std::size_t index, execution::Executor& local) {
                                       ByteWriter out;
                                       out.put(solve_given(problem, points[index], index, local));
                                       return out.take();
                                   });
    if (done.ending == execution::Ending::finished) {
        const std::size_t count = 1 + 2 * banded_quantities(problem.model->layout()).size();
        Matrix solutions;
        for (const Bytes& item : done.items) {
            solutions.push_back(ByteReader(item).get_vector<double>());
            ByteReader::require(solutions.back().size() == count);
        }
        write_spread_of_pf(spread_of(solutions, 0), tree);
        write_bands(*problem.model, solutions, tree);
    }
}

}  // namespace flawcast::estimate
