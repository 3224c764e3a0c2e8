#include "service/history/flaw_grower.hpp"

namespace flawcast::service {

FlawGrower::FlawGrower(const FlawPrograms& flaw, numerics::Simd simd)
    : flaw_(flaw),
      simd_(simd),
      integrator_(flaw.short_growth() != nullptr ? *flaw.short_growth() : flaw.growth, simd) {
    if (const TabulatedPaths* paths = flaw.paths()) {
        follower_.emplace(paths->programs, simd);
    }
}

void FlawGrower::grow(const numerics::Batch& inputs, const numerics::Machine& start, std::size_t count,
                      const GrowthRequest& request) {
    GrowthRecord& record = integrator_.record();
    if (follower_) {
        const auto left = follower_->follow(inputs, start, start.output(start_speed), count, request, record);
        if (!left.empty()) {
            integrator_.grow(inputs, start, left, request);
        }
        return;
    }
    integrator_.grow(inputs, start, count, request);
    if (integrator_.too_long().empty()) {
        return;
    }
    if (!long_integrator_) {
        long_integrator_ = std::make_unique<Grower>(flaw_.growth, simd_);
    }
    long_integrator_->grow(inputs, start, integrator_.too_long(), request);
    for (const std::uint32_t draw : integrator_.too_long()) {
        record.ends[draw] = long_integrator_->end(draw);
        for (std::size_t watch = 0; watch < request.watch.size(); ++watch) {
            record.sizes[watch][draw] = long_integrator_->sizes(watch)[draw];
            record.half_lengths[watch][draw] = long_integrator_->half_lengths(watch)[draw];
        }
    }
}

}  // namespace flawcast::service
