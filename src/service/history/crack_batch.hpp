// A batch of cracks of one flaw, grown to the end of the life and measured at the time of each event.
#pragma once

#include <span>

#include "service/history/crack_formulas.hpp"
#include "service/integrator/grower.hpp"

namespace flawcast::service {

/// The programs of one flaw, compiled once and shared by the threads.
struct FlawPrograms {
    FlawPrograms(CrackFormulas crack_formulas, GrowthLimit growth_limit);

    CrackFormulas formulas;
    GrowthLimit limit;
    GrowthPrograms growth;
    /// The outcome of the crack in the slots.
    numerics::Program outcome;
    /// True if the validity flags of a crack that lasts can change as it grows.
    bool judges_survivors = false;
};

/// One thread's working memory.
class CrackBatch {
public:
    /// `watch` are the times at which the cracks are wanted. The last is the end of the life if survivors are
    /// judged.
    CrackBatch(const FlawPrograms& programs, const Life& life, std::span<const double> watch,
               numerics::Simd simd);

    /// The study's variables, and then the slots of CrackSlot. Fill those that `start` reads before `grow`.
    numerics::Batch& slots() { return slots_; }
    std::size_t variable_count() const { return variables_; }
    numerics::Column& slot(std::size_t crack_slot) { return slots_[variables_ + crack_slot]; }

    /// `start` runs CrackFormulas::start or restart, and must stay as it is while the cracks are read.
    void grow(numerics::Machine& start, std::size_t count);

    /// The slots, with each crack as it is at a watched time: of size 0 before it starts, and unspecified
    /// once it has failed.
    numerics::Batch& at(std::size_t watch);
    const numerics::Column& sizes(std::size_t watch) const { return grower_.sizes(watch); }
    const numerics::Column& half_lengths(std::size_t watch) const { return grower_.half_lengths(watch); }

    double start_time(std::size_t i) const { return start_->output(service::start_time)[i]; }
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

    Grower grower_;
    numerics::Machine outcome_;
    const numerics::Machine* start_ = nullptr;
    numerics::Batch slots_;
    numerics::Batch failed_slots_;
    std::vector<std::uint32_t> failing_;
    std::array<model::OutcomeCode, numerics::batch_size> end_codes_;
};

}  // namespace flawcast::service
