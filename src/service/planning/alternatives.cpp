#include "service/planning/alternatives.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "results/life_curve.hpp"
#include "service/planning/pricer.hpp"

namespace flawcast::service {
namespace {

constexpr std::size_t most_next_best = 3;
constexpr std::size_t bank_parts = 16;
/// The 97.5 % point of Student's t with one degree of freedom fewer than there are parts.
constexpr double t_of_bank_parts = 2.131;

Estimate mean_of_parts(const std::vector<double>& values) {
    constexpr auto count = static_cast<double>(bank_parts);
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    double squares = 0;
    for (const double value : values) {
        squares += (value - mean) * (value - mean);
    }
    const double se = std::sqrt(squares / (count - 1) / count);
    return {mean, se, mean - t_of_bank_parts * se, mean + t_of_bank_parts * se};
}

/// `prices` and `plan_costs` have an entry for each part of the bank.
void estimate_alternative(const Life& life, const std::vector<double>& limits,
                          const std::vector<Price>& prices, const std::vector<double>& plan_costs,
                          Alternative& alternative) {
    std::vector<double> values(bank_parts);
    std::vector<Estimate> annual;
    alternative.holds_until = life.timeline.life();
    for (std::size_t step = 1; step <= life.timeline.steps(); ++step) {
        std::ranges::transform(prices, values.begin(), [&](const Price& price) {
            return life.plan.value().target * price.failures[step] / limits[step];
        });
        if (annual.emplace_back(mean_of_parts(values)).value > life.plan.value().target) {
            alternative.holds_until = std::min(alternative.holds_until, life.timeline.times()[step - 1]);
        }
    }
    const Estimate largest = results::largest_of(annual);
    alternative.max_annual = {largest.value, largest.se, std::max(largest.lower, 0.0),
                              largest.value > 0 ? largest.upper : undefined};
    for (std::size_t part = 0; part < bank_parts; ++part) {
        values[part] = cost_of(life, alternative.schedule, prices[part]) - plan_costs[part];
    }
    alternative.extra_cost = life.plan.value().has_costs ? mean_of_parts(values) : Estimate{};
}

void estimate_alternatives(const Life& life, const HistoryBank& bank, const std::vector<double>& limits,
                           const Schedule& plan, std::vector<Alternative>& alternatives) {
    std::vector<double> plan_costs;
    std::vector<std::vector<Price>> prices(alternatives.size());
    for (std::size_t part = 0; part < bank_parts; ++part) {
        Pricer pricer(life, bank, part, bank_parts);
        plan_costs.push_back(cost_of(life, plan, pricer(plan)));
        for (std::size_t i = 0; i < alternatives.size(); ++i) {
            prices[i].push_back(pricer(alternatives[i].schedule));
        }
    }
    for (std::size_t i = 0; i < alternatives.size(); ++i) {
        estimate_alternative(life, limits, prices[i], plan_costs, alternatives[i]);
    }
}

}  // namespace

Comparison compare_schedules(const Life& life, const HistoryBank& bank, const Ranking& ranking,
                             const std::vector<double>& limits) {
    using Kind = Alternative::Kind;
    const Schedule& plan = ranking.best;
    const Schedule& cheapest = ranking.cheapest;
    Comparison comparison{.is_decided_by_target = cheapest != plan};
    std::vector<Alternative>& alternatives = comparison.alternatives;
    for (const Schedule& next : ranking.next_best) {
        if (!next.empty() && next != cheapest && alternatives.size() < most_next_best) {
            alternatives.push_back({Kind::next_best, next});
        }
    }
    if (cheapest != plan && !cheapest.empty()) {
        alternatives.push_back({Kind::cheapest, cheapest});
    }
    if (!plan.empty()) {
        alternatives.push_back({Kind::nothing, {}});
    }
    estimate_alternatives(life, bank, limits, plan, alternatives);
    return comparison;
}

}  // namespace flawcast::service
