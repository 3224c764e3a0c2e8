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
    FlawGrower(const FlawPrograms& flaw, numerics::Simd simd);

    /// `start` has just run CrackFormulas::start or restart on `inputs`.
    void grow(const numerics::Batch& inputs, const numerics::Machine& start, std::size_t count,
              const GrowthRequest& request);

    const GrowthEnd& end(std::size_t draw) const { return integrator_.end(draw); }
    const numerics::Column& sizes(std::size_t watch) const { return integrator_.sizes(watch); }
    const numerics::Column& half_lengths(std::size_t watch) const { return integrator_.half_lengths(watch); }

private:
    const FlawPrograms& flaw_;
    numerics::Simd simd_;
    Grower integrator_;
    /// For the cracks that get too long for the first, which start again here.
    std::unique_ptr<Grower> long_integrator_;
    std::optional<PathFollower> follower_;
};

}  // namespace flawcast::service
