// The distribution of a probability over the epistemic inputs, from noisy estimates at Sobol' points.
#pragma once

#include <vector>

#include "base/estimate.hpp"

namespace flawcast::estimate {

class EpistemicDistribution {
public:
    struct Point {
        double value = 0;
        double se = 0;
        double weight = 1;
    };

    /// The points come in the order of the Sobol' sequence, and their number is a power of two. One that is
    /// not a number has no weight.
    explicit EpistemicDistribution(const std::vector<Point>& points);

    Estimate quantile(double probability) const;

private:
    struct Ranked : Point {
        /// Each run of the sequence is evenly spread by itself, so the scatter between runs bounds the error.
        std::size_t run = 0;
        /// The share of the weight below it, with half its own.
        double rank = 0;
    };

    void remove_noise();
    std::vector<Ranked>::const_iterator first_at(double probability) const;
    double value_at(double probability) const;
    double rank_error(double probability) const;

    /// These are in rising order, and their weights sum to 1.
    std::vector<Ranked> points_;
};

}  // namespace flawcast::estimate
