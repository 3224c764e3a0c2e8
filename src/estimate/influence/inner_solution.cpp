#include "estimate/influence/inner_solution.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/hash.hpp"
#include "estimate/estimator.hpp"

namespace flawcast::estimate {
namespace {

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

}  // namespace

Coordinates epistemic_coordinates(const random::InputSpace& inputs) {
    Coordinates coordinates;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        if (inputs.variables()[i].epistemic) {
            coordinates.push_back(i);
        }
    }
    return coordinates;
}

std::vector<std::size_t> banded_quantities(const model::Layout& layout) {
    std::vector<std::size_t> indices{0};
    for (std::size_t i = 1; i < layout.quantities.size(); ++i) {
        if (layout.quantities[i].cov_multiple > 0) {
            indices.push_back(i);
        }
    }
    return indices;
}

Bytes InnerSolution::save() const {
    Vector numbers{evaluations, likelihood};
    for (const Estimate& each : estimates) {
        numbers.insert(numbers.end(), {each.value, each.se, each.lower, each.upper});
    }
    ByteWriter out;
    out.put(numbers);
    return out.take();
}

InnerSolution InnerSolution::load(const Bytes& bytes, std::size_t banded) {
    const Vector numbers = ByteReader(bytes).get_vector<double>();
    ByteReader::require(numbers.size() == 2 + 4 * banded);
    InnerSolution solution{numbers[0], numbers[1]};
    for (std::size_t i = 2; i < numbers.size(); i += 4) {
        solution.estimates.push_back({numbers[i], numbers[i + 1], numbers[i + 2], numbers[i + 3]});
    }
    return solution;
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

}  // namespace flawcast::estimate
