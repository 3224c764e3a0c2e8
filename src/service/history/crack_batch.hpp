// A batch of cracks that start together, grown to the end of the life and measured at each of its events.
#pragma once

#include <bit>
#include <optional>
#include <span>
#include <vector>

#include "base/hash.hpp"
#include "service/history/history_programs.hpp"
#include "service/integrator/grower.hpp"

namespace flawcast::service {

enum class Weighting {
    /// Every detection and every load is drawn, so a component has one history.
    drawn,
    /// A component follows every outcome of an inspection, each with its probability.
    smoothed,
};

/// Random bits for a purpose and a number, as a function of a draw's variable `chance`.
inline std::uint64_t chance_bits(double chance, std::uint64_t purpose, std::uint64_t number) {
    return hash(std::bit_cast<std::uint64_t>(chance), purpose << 32U | number);
}

class CrackBatch {
public:
    CrackBatch(const HistoryPrograms& programs, Weighting weighting, numerics::Simd simd);

    /// The components' own cracks.
    void grow_originals(const numerics::Batch& inputs, std::size_t count);
    /// The cracks that some components get at a replacement. Crack i is that of draws[i].
    void grow_repaired(const numerics::Batch& inputs, std::span<const std::uint32_t> draws,
                       std::size_t repair, const numerics::Column& sizes);

    /// Of the originals.
    const numerics::Column& k() const { return start_.output(start_k); }

    const Grower& grower() const { return grower_; }
    double start_time(std::size_t i) const { return (*start_times_)[i]; }
    VerdictCode at_start(std::size_t i) const { return VerdictCode((*start_codes_)[i]); }
    /// At failure, or else at the end of the life.
    VerdictCode at_end(std::size_t i) const { return end_codes_[i]; }
    double response(std::size_t inspection, std::size_t i) const { return responses_[inspection][i]; }

    struct PeriodEnd {
        /// Decides whether the component goes on.
        VerdictCode drawn;
        /// Decides whether a failure is scored. Smoothing tries every period under the one draw of the loads
        /// that the estimator can steer; it is independent of those that were survived, so there is no bias.
        VerdictCode scored;
    };
    PeriodEnd at_period_end(std::size_t period, std::size_t i) const { return periods_[period][i]; }

private:
    void grow(numerics::Machine& start, std::size_t first_event);
    void load_crack(std::size_t watch);
    void check_period(const Event& event);
    void judge_failures();

    const HistoryPrograms& programs_;
    Weighting weighting_;
    numerics::Simd simd_;
    std::size_t variables_;
    std::size_t count_ = 0;

    Grower grower_;
    numerics::Machine start_;
    std::optional<numerics::Machine> restart_;
    std::vector<numerics::Machine> response_machines_;
    numerics::Machine verdict_;
    std::optional<numerics::Machine> period_end_;

    /// The variables, and then the slots of CrackSlot.
    numerics::Batch slots_;
    numerics::Batch failed_slots_;
    numerics::Batch load_scores_;
    numerics::Batch loads_;

    const numerics::Column* start_times_ = nullptr;
    const numerics::Column* start_codes_ = nullptr;
    std::array<VerdictCode, numerics::batch_size> end_codes_;
    numerics::Batch responses_;
    std::vector<std::array<PeriodEnd, numerics::batch_size>> periods_;
};

}  // namespace flawcast::service
