// How much each draw matters to the quantities that the stopping rule watches.
//
// A quantity E[e] / E[d] has the relative error of the mean of e / E[e] - d / E[d]. The density that makes
// the sum of these variances least is the population's times the root of the sum of their squares, each
// divided by the multiple of the target that it is allowed. That root is a draw's relevance. For pf alone it
// is simply the draw's score over pf.
#pragma once

#include <span>

#include "estimate/mixture/cloud.hpp"
#include "model/model.hpp"

namespace flawcast::estimate {

struct TrialVerdict {
    /// The draws that matter, weighted by their relevance. The weights sum to 1.
    Cloud cloud;
    double pf = 0;
    /// The mean square of relevance times weight: the target cov takes at most this over its square in draws.
    double cost = infinity;
};

/// Gathers the scores of weighted draws.
class Trial {
public:
    Trial(const model::Layout& layout, std::size_t dimension);

    void add(const numerics::Batch& points, const numerics::Column& weights, std::size_t count,
             std::span<const model::Score> scores);

    TrialVerdict judge() const;

private:
    const model::Layout& layout_;
    /// By tally: whether some goal reads it.
    std::vector<bool> is_read_;
    double draws_ = 0;
    /// The draws that have scores, and those scores, numbered by their place in this cloud.
    Cloud scored_;
    std::vector<model::Score> scores_;
    std::vector<double> sums_;
};

/// True if pf is conditional on something, such as the findings of an inspection.
inline bool is_conditional(const model::Layout& layout) {
    return !layout.quantities.front().among.empty() || !layout.quantities.front().excluding.empty();
}

}  // namespace flawcast::estimate
