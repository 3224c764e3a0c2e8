// A batch of cracks of one flaw, grown to the end of the life and measured at the time of each event.
#pragma once

#include <span>

#include "service/history/flaw_grower.hpp"

namespace flawcast::service {

/// One thread's working memory.
class CrackBatch {
public:
    /// `watch` are the times at which the cracks are wanted. The last is the end of the life if survivors are
    /// judged.
    CrackBatch(const FlawPrograms& programs, const Life& life, std::span<const double> watch,
               numerics::Simd simd);

    /// The study's variables, and then the slots of CrackSlot. Fill those that `start` reads before `grow`.
    numerics::Batch& slots() { return slots_; }
    const numerics::Batch& slots() const { return slots_; }
    std::size_t variable_count() const { return variables_; }
    numerics::Column& slot(std::size_t crack_slot) { return slots_[variables_ + crack_slot]; }

    /// `start` runs CrackFormulas::start or restart, and must stay as it is while the cracks are read.
    void grow(numerics::Machine& start, std::size_t count);

    /// The slots, with each crack as it is at a watched time: of size 0 before it starts, and unspecified
    /// once it has failed.
    numerics::Batch& at(std::size_t watch);
    /// The same as each crack starts, even one that fails at once.
    numerics::Batch& at_start();
    /// The same as each crack fails, for those that do.
    numerics::Batch& at_failure();

    double start_time(std::size_t i) const { return start_->output(service::start_time)[i]; }
    double stop_time(std::size_t i) const { return start_->output(service::stop_time)[i]; }
    const GrowthEnd& end(std::size_t i) const { return grower_.end(i); }
    /// Those that fail within the life.
    std::span<const std::uint32_t> failing() const { return failing_; }

    const numerics::Column& start_codes() const { return start_->output(start_code); }
    /// At failure, or else at the end of the life.
    model::OutcomeCode at_end(std::size_t i) const { return end_codes_[i]; }

private:
    void judge_survivors(std::size_t count);
    void judge_failures();

    const FlawPrograms& programs_;
    GrowthRequest request_;
    std::size_t variables_;

    FlawGrower grower_;
    numerics::Machine outcome_;
    const numerics::Machine* start_ = nullptr;
    numerics::Batch slots_;
    numerics::Batch failed_slots_;
    std::vector<std::uint32_t> failing_;
    std::array<model::OutcomeCode, numerics::batch_size> end_codes_;
};

}  // namespace flawcast::service
