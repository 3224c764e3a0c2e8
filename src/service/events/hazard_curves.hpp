// The hazard of one renewed load at each of many times, for a batch of growing cracks.
//
// A critical load costs a dozen verdicts, and a crack changes little from one period to the next. So it is
// found at a crack's first and last time, and then at the middle of each span in turn. A span is not divided
// further if the crack grows little in it, fails in the same way at all three times, and has ln(hazard)
// within 0.01 of a straight line against a times c. The parabola through the three then serves, which is
// within about 0.1 % where the hazard is smooth, and within 2 % beside a corner.
#pragma once

#include <vector>

#include "service/events/load_hazard.hpp"
#include "service/history/crack_batch.hpp"

namespace flawcast::service {

/// One thread's working memory.
class HazardCurves {
public:
    /// `usage` is as LoadHazard takes it. `outcome` gives two model::OutcomeCode: the crack's, and that of
    /// the through-wall crack that it would become. Both read the load from `slot`.
    HazardCurves(const numerics::Program& usage, const numerics::Program& outcome, std::size_t slot,
                 const random::Distribution& load, bool is_elliptical, numerics::Simd simd);

    struct Check {
        double time = 0;
        /// Its place among the times at which the cracks are measured.
        std::size_t watch = 0;
    };

    /// For the first `count` cracks, at these rising times. Each crack's outcomes are those under its
    /// quantile of the loads that break it.
    void find(CrackBatch& cracks, std::size_t count, std::span<const Check> checks,
              const numerics::Column& quantiles);

    struct Point {
        /// -ln(the probability of surviving one load). It is 0 where there is no crack in service.
        double hazard = 0;
        model::OutcomeCode outcome;
        model::OutcomeCode through_wall;
    };

    const Point& at(std::size_t check, std::size_t i) const { return points_[check][i]; }

private:
    /// A point that is worked out in full.
    struct Knot {
        std::uint32_t check = 0;
        std::uint32_t member = 0;
        double log_hazard = 0;
        /// 1 - demand / capacity, under the worst load that counts.
        double margin = 0;
    };
    struct Span {
        Knot first;
        Knot last;
    };

    std::vector<Span> whole_spans(const CrackBatch& cracks, std::size_t count, std::span<const Check> checks);
    void work_out(std::span<Knot> knots);
    void work_out_batch(std::span<Knot> knots);
    /// Where a check lies in a span, from 0 to 1.
    double place_in(const Span& span, std::uint32_t check) const;
    bool is_smooth(const Span& span, const Knot& middle) const;
    void fill(const Span& span, const Knot& middle);

    LoadHazard hazard_;
    numerics::Machine outcome_;
    std::size_t slot_;
    bool is_elliptical_;
    double tolerance_;

    // These two are of the call in hand.
    const CrackBatch* cracks_ = nullptr;
    const numerics::Column* quantiles_ = nullptr;
    /// The knots that are being worked out, side by side.
    numerics::Batch rows_;
    // These are by check.
    numerics::Batch sizes_;
    numerics::Batch half_lengths_;
    std::vector<std::array<Point, numerics::batch_size>> points_;
};

}  // namespace flawcast::service
