// The search for the fewest, or the cheapest, inspections that keep every step under its limit.
//
// Inspecting as late as possible gives a first answer; for removal with a rising POD it is as a rule the
// fewest. Dynamic programming over the time of the last inspection then keeps a few of the best beginnings
// for each time (all of them in a small case), and single moves polish the winner.
#pragma once

#include <functional>
#include <vector>

#include "service/planning/schedule.hpp"

namespace flawcast::service {

using PriceOf = std::function<Price(const Schedule&)>;

/// `limits` holds the largest allowed probability of failure for each step; that for time 0 is not read.
/// Of schedules with equally few inspections, the one that stays farthest under them wins. If none holds
/// them, the result inspects at every step, with the technique that holds them longest.
Schedule best_schedule(const Life& life, const PriceOf& price_of, const std::vector<double>& limits);

/// That schedule, and after it the best that the search met with each other number of inspections by each
/// technique, in order. Only those that hold the limits as long as the first are listed.
std::vector<Schedule> ranked_schedules(const Life& life, const PriceOf& price_of,
                                       const std::vector<double>& limits);

/// The cheapest schedule whatever the limits, as far as single moves from `start`, or from none, find it.
Schedule cheapest_schedule(const Life& life, const PriceOf& price_of, const Schedule& start);

/// The first answer alone.
Schedule latest_schedule(const Life& life, const PriceOf& price_of, const std::vector<double>& limits);

/// The first step over its limit; past the last step if there is none.
std::size_t first_excess(const std::vector<double>& failures, const std::vector<double>& limits);

}  // namespace flawcast::service
