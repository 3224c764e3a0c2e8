// How much each draw matters to the quantities that the stopping rule watches.
//
// A quantity E[e] / E[d] has the relative error of the mean of e / E[e] - d / E[d]. The density that makes
// the sum of these variances least is the population's times the root of the sum of their squares, each
// divided by the multiple of the target that it is allowed. That root is a draw's relevance. For pf alone it
// is simply the draw's score over pf.
#pragma once

#include <span>

#include "estimate/linear_algebra.hpp"
#include "estimate/mixture/weighted_sample.hpp"
#include "model/model.hpp"

namespace flawcast::estimate {

struct TrialResult {
    /// The draws that matter, weighted by their relevance. The weights sum to 1.
    WeightedSample sample;
    double pf = 0;
    /// The mean square of relevance times weight. A target cov c takes at most cost / c^2 draws.
    double cost = infinity;
};

/// What one goal alone would cost: a target cov c takes about cost / c^2 independent draws.
struct GoalCost {
    /// Its place among the model's quantities.
    std::size_t quantity = 0;
    double cost = 0;
    bool is_met_by_a_draw = false;
    /// The draw that adds most to the cost, and what it adds.
    Vector heaviest_point;
    double heaviest_cost = 0;
};

/// Gathers the scores of weighted draws.
class Trial {
public:
    Trial(const model::Layout& layout, std::size_t dimension);

    /// `planned` are the draws' weights under the density whose costs are wanted, if they came from another.
    void add(const numerics::Batch& points, const numerics::Column& weights, std::size_t count,
             std::span<const model::Score> scores, const numerics::Column* planned = nullptr);

    /// `emphasis` has a factor on the variance of each of the model's quantities, or is empty.
    TrialResult judge(const Vector& emphasis = {}) const;
    /// There are none if no draw failed.
    std::vector<GoalCost> goal_costs() const;

private:
    /// Calls `visit` with each draw's place in `scored_`, and the sums of its scores.
    template <class Visit>
    void for_each_draw(const Visit& visit) const;

    const model::Layout& layout_;
    /// It says for each tally whether some goal reads it.
    std::vector<bool> is_read_;
    double draws_ = 0;
    /// The draws that have scores, and those scores, numbered by their place in this sample.
    WeightedSample scored_;
    std::vector<double> planned_weights_;
    std::vector<model::Score> scores_;
    std::vector<double> sums_;
};

/// True if pf is conditional on something, such as the findings of an inspection.
inline bool is_conditional(const model::Layout& layout) {
    return !layout.quantities.front().among.empty() || !layout.quantities.front().excluding.empty();
}

}  // namespace flawcast::estimate
