// Takes a batch of components through the events of their life, and scores what becomes of them. Their own
// cracks go first, and then the new cracks of each replacement in turn.
#pragma once

#include <span>
#include <vector>

#include "service/history/history_programs.hpp"

namespace flawcast::service {

/// One thread's working memory.
class Histories {
public:
    Histories(const HistoryPrograms& programs, Weighting weighting, numerics::Simd simd);
    Histories(const Histories&) = delete;
    Histories& operator=(const Histories&) = delete;

    /// In order of draw, for the tallies of the programs' layout. Valid until the next call.
    std::span<const model::Score> run(const numerics::Batch& inputs, std::size_t count);

    /// At time 0.
    const numerics::Column& k() const { return start_.output(start_k); }
    /// The crack in service at a recorded step, before any inspection there: 0 until it initiates, and NaN
    /// once it has failed or been removed.
    const numerics::Column& recorded_sizes(std::size_t step) const { return ledger_.sizes[step]; }
    const numerics::Column& recorded_half_lengths(std::size_t step) const {
        return ledger_.half_lengths[step];
    }

private:
    void follow(std::size_t first_event);

    const HistoryPrograms& programs_;
    Ledger ledger_;
    Cohort cohort_;
    /// By series.
    std::vector<std::unique_ptr<EventHandler>> handlers_;
    numerics::Machine start_;
    std::optional<numerics::Machine> restart_;
    numerics::Machine new_sizes_;
};

}  // namespace flawcast::service
