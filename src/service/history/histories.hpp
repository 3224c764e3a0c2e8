// Takes a batch of components through the events of their life, and scores what becomes of them. Their own
// cracks go first, and then the new cracks of each replacement in turn, each followed by the flaws that it
// becomes.
#pragma once

#include <deque>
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
    /// The crack in service at a recorded step, before any inspection there. It is 0 until it initiates,
    /// infinite while it leaks, and NaN once it has failed or been removed.
    const numerics::Column& recorded_sizes(std::size_t step) const { return ledger_.sizes[step]; }
    const numerics::Column& recorded_k(std::size_t step) const { return ledger_.k[step]; }

private:
    /// What one flaw of the chain needs.
    struct Stage {
        Stage(const HistoryPrograms& programs, std::size_t flaw, Weighting weighting, Ledger& ledger,
              numerics::Simd simd);

        Cohort cohort;
        /// By series.
        std::vector<std::unique_ptr<EventHandler>> handlers;
        std::optional<numerics::Machine> surfacing;
        std::optional<numerics::Machine> breakthrough;
    };

    void follow(std::size_t flaw);

    const HistoryPrograms& programs_;
    Ledger ledger_;
    std::deque<Stage> stages_;
    numerics::Machine start_;
    std::optional<numerics::Machine> restart_;
    numerics::Machine new_sizes_;
};

}  // namespace flawcast::service
