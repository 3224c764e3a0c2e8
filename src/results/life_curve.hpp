// The probability of failure over a service life, and the figures that decisions take from it.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "results/tree.hpp"

namespace flawcast::results {

/// One entry for each time. Times are in years, and annual probabilities per year.
struct LifeCurve {
    std::vector<double> time;
    std::vector<Estimate> cumulative;
    /// It is undefined at time 0, so it leaves out the failures on first loading.
    std::vector<Estimate> annual;

    /// From `curve/`; nothing if the results have no service life. Throws std::out_of_range if its arrays do
    /// not match.
    static std::optional<LifeCurve> in(const Tree& tree);

    /// Upper limits that later times show to be too high are lowered: F never falls, and no step holds more
    /// failures than F at its end. A step in which no weighted draw failed has only a loose limit of its own.
    LifeCurve tightened() const;
    /// At other times, which start at 0. F is taken as straight within a step, and as level after the last.
    LifeCurve at_times(const std::vector<double>& times) const;

    /// False for a method that gives pf alone, as FORM does.
    bool is_estimated() const;
    /// The annual probability that a target is held against, for each step from the first on, with tightened
    /// limits. Failure at time 0 counts in the first step, as if it were spread over one year.
    std::vector<Estimate> annual_from_start() const;
    /// The start of the first step in which that is not known to be within the target; undefined if there is
    /// none.
    double next_inspection(double target) const;
};

/// The position of the largest defined value. Of equal ones, it is that with the highest upper limit.
std::optional<std::size_t> peak_of(std::span<const Estimate> estimates);

/// The estimate at that position; undefined if there is none.
Estimate largest_of(std::span<const Estimate> estimates);

/// The largest value, with the largest of the lower limits and of the upper ones. So it stands to a target as
/// the worst of the estimates does.
Estimate envelope_of(std::span<const Estimate> estimates);

}  // namespace flawcast::results
