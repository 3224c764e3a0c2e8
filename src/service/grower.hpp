// Grows a batch of cracks with error control. Each takes its own steps, whatever its neighbours do.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "service/growth_step.hpp"

namespace flawcast::service {

struct GrowthRequest {
    /// Growth is followed to this time...
    double horizon = 0;
    /// ...or on to failure, and then the margin is followed up to the horizon.
    bool to_failure = false;
    /// The crack is wanted at these times, which rise and do not pass the horizon.
    std::span<const double> watch;
    /// The bound on each step's relative error. The default keeps a life well within 0.1 %.
    double tolerance = 2e-4;
};

/// How a crack's growth ended.
struct GrowthEnd {
    /// Infinite if the crack did not fail. The rest of the first group is then not set.
    double failure_time = infinity;
    double size = 0;
    double half_length = 0;
    /// The rate of growth was not a number.
    bool broken = false;

    /// With `to_failure`: the least margin up to the horizon. After an earlier failure, it goes on falling at
    /// the rate that it had.
    double least_margin = 0;
};

/// One thread's working memory.
class Grower {
public:
    Grower(const GrowthPrograms& programs, numerics::Simd simd);

    /// `start` has just run `start_formulas` on `inputs`.
    void grow(const numerics::Batch& inputs, const numerics::Machine& start, std::size_t count,
              const GrowthRequest& request);

    const GrowthEnd& end(std::size_t draw) const { return ends_[draw]; }
    /// At a watched time: 0 before the crack starts, and unspecified once it has failed.
    const numerics::Column& sizes(std::size_t watch) const { return sizes_[watch]; }
    /// The sizes again, unless the crack is elliptical.
    const numerics::Column& half_lengths(std::size_t watch) const {
        return (programs_.elliptical ? half_lengths_ : sizes_)[watch];
    }

private:
    /// What a growing crack carries beside its columns.
    struct Lane {
        std::uint32_t draw = 0;
        std::uint32_t next_watch = 0;
        std::uint32_t steps = 0;
        double start = 0;
        double age = 0;
        double ceiling = 0;
        /// An s short of which a rejected step met failure or a rough spot.
        double trouble = infinity;
    };

    /// Where a step meets failure.
    struct Crossing {
        double share = 0;
        /// How far off the share may be.
        double doubt = 0;
        /// Of the margin, over a whole step.
        double fall = 0;
    };

    std::size_t begin(const numerics::Batch& inputs, const numerics::Machine& start, std::size_t count);
    /// Each of these returns true if the crack grows on.
    bool settle(std::size_t i);
    bool advance(std::size_t i, double error);
    bool approach_failure(std::size_t i, double error);
    bool retry(std::size_t i, double trouble_share, double next_share);

    void fail(std::size_t i, const Crossing& crossing);
    void follow_margin(std::size_t i);
    void choose_length(std::size_t i, double wanted);
    double shortest(const Lane& lane) const;
    void hold(Lane& lane, double size, double half_length);
    void move_lane(std::size_t from, std::size_t to);

    void watch_until(std::size_t i, double time);
    void answer_queries();

    double& state(StateSlot slot, std::size_t i) { return state_[slot][i]; }
    double output(std::size_t index, std::size_t i) const { return outputs_[index][i]; }
    std::array<double, 5> polynomial(std::size_t first, std::size_t i) const;
    std::array<double, 5> margins(std::size_t i) const;

    const GrowthPrograms& programs_;
    numerics::Machine step_;
    numerics::Machine query_;
    GrowthRequest request_;
    double last_time_ = 0;

    /// The cracks that still grow are kept together at the front.
    numerics::Batch work_;
    numerics::Column* state_;
    std::vector<const double*> outputs_;
    std::vector<double*> moving_;
    std::array<Lane, numerics::batch_size> lanes_;

    numerics::Batch queries_;
    std::size_t query_count_ = 0;
    /// Each query's watched time and draw.
    std::array<std::pair<std::uint32_t, std::uint32_t>, numerics::batch_size> askers_;

    std::array<GrowthEnd, numerics::batch_size> ends_;
    numerics::Batch sizes_;
    numerics::Batch half_lengths_;
};

}  // namespace flawcast::service
