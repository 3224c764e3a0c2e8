// The search for the fewest, or the cheapest, inspections that keep every step under its limit.
//
// Inspecting as late as possible gives a first answer; for removal with a rising POD it is as a rule the
// fewest. Dynamic programming over the time of the last inspection then keeps a few of the best beginnings
// for each time (all of them in a small case), and single moves polish the winner. With costs, the cheapest
// schedule with no limits is polished too, since the limits can bar the way to a better one that holds them.
#pragma once

#include <functional>
#include <vector>

#include "service/planning/schedule.hpp"

namespace flawcast::service {

using PriceOf = std::function<Price(const Schedule&)>;

struct Ranking {
    /// Of schedules with equally few inspections, the one that stays farthest under the limits wins. If none
    /// holds them, this inspects at every step, with the technique that holds them longest.
    Schedule best;
    /// In order, the best that the search met with each other number of inspections by each technique. All
    /// hold the limits as long as the best does.
    std::vector<Schedule> next_best;
    /// Whatever the limits, as far as single moves from the best, or from no inspection, find it.
    Schedule cheapest;
};

/// `limits` holds the largest allowed probability of failure for each step; that for time 0 is not read.
Ranking rank_schedules(const Life& life, const PriceOf& price_of, const std::vector<double>& limits);

/// The first answer alone.
Schedule latest_schedule(const Life& life, const PriceOf& price_of, const std::vector<double>& limits);

/// The first step over its limit; past the last step if there is none.
std::size_t first_excess(const std::vector<double>& failures, const std::vector<double>& limits);

}  // namespace flawcast::service
