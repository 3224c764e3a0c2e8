// What a plan is chosen against: doing nothing, the next best schedules, and the cheapest of all.
//
// All are priced on the histories that the plan was found on. So the difference between two costs is known
// far better than either is.
#pragma once

#include <vector>

#include "base/estimate.hpp"
#include "service/planning/history_bank.hpp"
#include "service/planning/schedule_search.hpp"

namespace flawcast::service {

struct Alternative {
    enum class Kind {
        /// It holds the target as long as the plan does.
        next_best,
        /// It costs less than the plan, and breaks the target.
        cheapest,
        nothing,
    };

    Kind kind = Kind::nothing;
    Schedule schedule;
    /// The largest annual probability. It has no upper limit if no history failed.
    Estimate max_annual;
    /// The start of the first step over the target, or else the end of the life.
    double holds_until = undefined;
    /// What it costs more than the plan, valued at time 0.
    Estimate extra_cost;
};

struct Comparison {
    std::vector<Alternative> alternatives;
    /// False if the plan would be the same with no target.
    bool is_decided_by_target = true;
};

/// `limits` are those that the search held the bank's prices to. Where fresh draws have moved one away from
/// the target, that step's prices are corrected in proportion.
Comparison compare_schedules(const Life& life, const HistoryBank& bank, const Ranking& ranking,
                             const std::vector<double>& limits);

}  // namespace flawcast::service
