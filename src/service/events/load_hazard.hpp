// Integrating one renewed load out: the probability that a new value of it breaks a given crack.
//
// The loads that a crack withstands form one range, so it fails under those beyond a critical load on one
// side of the median, or on both, as where a moment of either sign collapses a pipe. Each critical load is
// found as a root, which works under any criterion, and the probability is the distribution's tail there.
#pragma once

#include "numerics/batch_roots.hpp"
#include "numerics/program.hpp"
#include "random/distribution.hpp"

namespace flawcast::service {

/// One thread's working memory.
class LoadHazard {
public:
    /// The program's one output is demand over capacity. It reads the load from `slot`, which is its changing
    /// one.
    LoadHazard(const numerics::Program& usage, std::size_t slot, random::Distribution load,
               numerics::Simd simd);

    /// For the first `count` cracks in `slots`.
    const numerics::Column& of(numerics::Batch& slots, std::size_t count);

    /// 1 - demand / capacity for crack i, under the worst load that is not left out.
    double least_margin(std::size_t i) const { return least_margins_[i]; }

    /// A load that breaks crack i, at this quantile of all that do.
    double breaking_load(std::size_t i, double quantile) const;

private:
    /// The loads that break a crack on one side of the median, as probabilities from that side's far end.
    struct Span {
        double from = 0;
        double to = 0;
        double probability() const { return to - from; }
    };

    numerics::BracketEnd margins_under(double load, numerics::Batch& slots, std::size_t count);
    void read_margins(numerics::Column& margins, std::size_t count) const;

    numerics::Machine usage_;
    std::size_t slot_;
    random::Distribution load_;
    double median_;
    /// The lower side, then the upper.
    std::array<double, 2> extremes_;
    std::array<std::array<Span, numerics::batch_size>, 2> spans_;
    numerics::Column hazard_{};
    numerics::Column least_margins_{};
};

}  // namespace flawcast::service
