// Takes a batch of components through the events of their life, and scores what becomes of them.
#pragma once

#include <span>
#include <vector>

#include "model/model.hpp"
#include "service/history/crack_batch.hpp"

namespace flawcast::service {

/// One thread's working memory.
class Histories {
public:
    Histories(const HistoryPrograms& programs, Weighting weighting, numerics::Simd simd);

    /// In order of draw, for the tallies of LifeTallies. Valid until the next call.
    std::span<const model::Score> run(const numerics::Batch& inputs, std::size_t count);

    /// At time 0.
    const numerics::Column& k() const { return cracks_.k(); }
    /// The crack in service at a recorded step, before any inspection there: 0 until it initiates, and NaN
    /// once it has failed or been removed.
    const numerics::Column& recorded_sizes(std::size_t step) const { return sizes_[step]; }
    const numerics::Column& recorded_half_lengths(std::size_t step) const { return half_lengths_[step]; }

private:
    /// Where a batch of cracks joins the life.
    struct Branch {
        std::size_t first_event = 0;
        /// No failure is scored in an earlier step.
        std::size_t first_step = 0;
        /// The known history is over, so that failures count.
        bool is_future = false;
    };

    /// One crack on its way.
    struct Path {
        std::uint32_t draw = 0;
        double weight = 0;
        /// The weight that it would have if no inspection repaired it.
        double uninspected_weight = 0;
        /// It is found once the chance of having been missed falls to this.
        double lottery = 0;
        double missed = 1;
        unsigned concerns = 0;
        bool is_future = false;
    };

    void follow_repaired(const numerics::Batch& inputs, std::size_t count, std::size_t repair);
    void count_misses(const numerics::Column& lottery, std::size_t count);
    void make_room();
    void follow(const Branch& branch, std::size_t i, Path& path);
    /// False if the path ends there.
    bool meet(const Event& event, std::size_t i, Path& path);
    void inspect(const Event& event, double pod, Path& path);
    void score_failure(const Path& path, std::size_t step, VerdictCode code);
    void score_concerns(const Path& path, std::uint32_t first_tally, unsigned concerns, double weight);
    void score(const Path& path, std::size_t tally, double weight);
    void sort_by_draw(std::size_t count);

    const HistoryPrograms& programs_;
    const LifeTallies& tallies_;
    Weighting weighting_;
    /// A crack that lasts can then only be found, or not.
    bool only_drawn_removals_;
    CrackBatch cracks_;
    numerics::Machine repair_sizes_;
    /// Of one crack.
    std::size_t most_scores_;

    /// By replacement: the weight with which each component gets a new crack there.
    numerics::Batch repair_weights_;
    /// The concerns of each component's first crack, which stay with it.
    std::array<unsigned, numerics::batch_size> first_concerns_{};
    /// How many inspections each crack passes before one finds it.
    std::array<std::uint32_t, numerics::batch_size> misses_{};
    numerics::Batch sizes_;
    numerics::Batch half_lengths_;
    std::vector<model::Score> scores_;
    std::size_t score_count_ = 0;
    std::vector<model::Score> sorted_;
};

}  // namespace flawcast::service
