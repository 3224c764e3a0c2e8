// What is asked of the growth of a batch of cracks, and what came of it.
#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "base/estimate.hpp"
#include "numerics/batch.hpp"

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
    /// This is infinite if the crack did not fail, and its size and half-length are then not set.
    double failure_time = infinity;
    double size = 0;
    double half_length = 0;
    /// The rate of growth was not a number.
    bool has_no_rate = false;

    /// With `to_failure`: the least margin up to the horizon, as 1 - demand / capacity. After an earlier
    /// failure, it goes on falling at the rate that it had.
    double least_margin = 0;
};

/// Its entries are by draw.
struct GrowthRecord {
    std::array<GrowthEnd, numerics::batch_size> ends;
    /// By watched time: 0 before the crack starts, and unspecified once it has failed.
    numerics::Batch sizes;
    /// Only elliptical cracks have these.
    numerics::Batch half_lengths;

    void make_room(std::size_t watches, bool elliptical) {
        sizes.resize(std::max(sizes.size(), watches));
        half_lengths.resize(elliptical ? sizes.size() : 0);
    }
};

}  // namespace flawcast::service
