// Grows a batch of cracks of one flaw: along its tabulated paths where they serve, and else by the
// integrator.
#pragma once

#include "service/history/flaw_chain.hpp"
#include "service/integrator/grower.hpp"
#include "service/paths/path_follower.hpp"

namespace flawcast::service {

/// One thread's working memory.
class FlawGrower {
public:
    FlawGrower(const FlawPrograms& flaw, numerics::Simd simd) : integrator_(flaw.growth, simd) {
        if (const TabulatedPaths* paths = flaw.paths()) {
            follower_.emplace(paths->programs, simd);
        }
    }

    /// `start` has just run CrackFormulas::start or restart on `inputs`.
    void grow(const numerics::Batch& inputs, const numerics::Machine& start, std::size_t count,
              const GrowthRequest& request) {
        if (!follower_) {
            integrator_.grow(inputs, start, count, request);
        } else if (const auto left = follower_->follow(inputs, start, start.output(start_speed), count,
                                                       request, integrator_.record());
                   !left.empty()) {
            integrator_.grow(inputs, start, left, request);
        }
    }

    const GrowthEnd& end(std::size_t draw) const { return integrator_.end(draw); }
    const numerics::Column& sizes(std::size_t watch) const { return integrator_.sizes(watch); }
    const numerics::Column& half_lengths(std::size_t watch) const { return integrator_.half_lengths(watch); }

private:
    Grower integrator_;
    std::optional<PathFollower> follower_;
};

}  // namespace flawcast::service
