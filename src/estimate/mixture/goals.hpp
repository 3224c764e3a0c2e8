// How much each draw matters to the quantities that the stopping rule watches.
//
// A quantity E[e] / E[d] has the relative error of the mean of e / E[e] - d / E[d]. The density that makes
// the sum of these variances least is the population's times the root of the sum of their squares, each
// divided by the multiple of the target that it is allowed. That root is a draw's relevance. For pf alone it
// is simply the draw's score over pf.
#pragma once

#include <span>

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

/// Gathers the scores of weighted draws.
class Trial {
public:
    Trial(const model::Layout& layout, std::size_t dimension);

    void add(const numerics::Batch& points, const numerics::Column& weights, std::size_t count,
             std::span<const model::Score> scores);

    TrialResult judge() const;

private:
    const model::Layout& layout_;
    /// It says for each tally whether some goal reads it.
    std::vector<bool> is_read_;
    double draws_ = 0;
    /// The draws that have scores, and those scores, numbered by their place in this sample.
    WeightedSample scored_;
    std::vector<model::Score> scores_;
    std::vector<double> sums_;
};

/// True if pf is conditional on something, such as the findings of an inspection.
inline bool is_conditional(const model::Layout& layout) {
    return !layout.quantities.front().among.empty() || !layout.quantities.front().excluding.empty();
}

}  // namespace flawcast::estimate
