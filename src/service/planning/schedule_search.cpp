#include "service/planning/schedule_search.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "base/estimate.hpp"

namespace flawcast::service {
namespace {

/// Up to this many schedules, none is passed over.
constexpr double exhaustive_schedules = 2048;
/// With more steps than this, times are first tried on a coarser grid.
constexpr std::size_t coarse_steps = 48;
constexpr std::size_t counts_kept = 3;
constexpr int most_polishing_rounds = 200;
/// High enough for the worst step to rule the sum, and low enough for the next worst to break a tie.
constexpr double strain_power = 16;

struct Candidate {
    Schedule schedule;
    std::size_t excess = 0;
    /// The cost, or the count.
    double objective = 0;
    /// Its part up to the last visit.
    double spent = 0;
    /// The probability of failure after the last visit.
    double remaining = 0;
    /// A smooth measure of how near the steps come to their limits.
    double strain = 0;

    bool beats(const Candidate& other) const {
        return std::tuple(other.excess, objective, strain) <
               std::tuple(excess, other.objective, other.strain);
    }
};

/// How many inspections a schedule makes by each technique.
using Mix = std::vector<std::size_t>;

class Search {
public:
    Search(const Life& life, const PriceOf& price_of, const std::vector<double>& limits)
        : life_(life),
          goal_(life.plan.value()),
          price_of_(price_of),
          limits_(limits),
          first_(first_open_step(life)),
          steps_(life.timeline.steps()),
          stride_(std::max<std::size_t>((steps_ - first_ + coarse_steps - 1) / coarse_steps, 1)) {
        for (const double time : life.timeline.times()) {
            discounts_.push_back(discount_at(goal_, time));
        }
    }

    Candidate as_late_as_possible() {
        Candidate best = judge({});
        while (!holds(best)) {
            std::size_t step = best.excess;
            auto place = std::lower_bound(best.schedule.begin(), best.schedule.end(), Visit{step, 0});
            for (; place != best.schedule.begin() && std::prev(place)->step + 1 == step; --place) {
                --step;
            }
            if (step <= first_) {
                return best_at_every_step();
            }
            std::vector<Candidate> choices;
            for (const std::size_t technique : goal_.techniques) {
                Schedule more = best.schedule;
                more.insert(more.begin() + (place - best.schedule.begin()), {step - 1, technique});
                choices.push_back(judge(std::move(more)));
            }
            best = *std::min_element(choices.begin(), choices.end(), holds_longer);
        }
        return best;
    }

    Ranking rank() {
        const Candidate latest = as_late_as_possible();
        const Candidate programmed = by_last_visit(latest);
        Candidate best = holds(programmed) ? polished(programmed) : latest;
        Ranking ranking;
        // Each round that goes on has lowered the cost, so the loop ends.
        while (goal_.has_costs) {
            ranking.cheapest = cheapest_from(best.schedule);
            if (!holds(best) || ranking.cheapest == best.schedule) {
                break;
            }
            Candidate mended = polished(judge(ranking.cheapest));
            if (!mended.beats(best)) {
                break;
            }
            best = std::move(mended);
        }
        ranking.next_best = next_best_to(best);
        ranking.best = std::move(best.schedule);
        return ranking;
    }

private:
    bool holds(const Candidate& candidate) const { return candidate.excess > steps_; }

    static bool holds_longer(const Candidate& a, const Candidate& b) {
        return std::pair(b.excess, a.strain) < std::pair(a.excess, b.strain);
    }

    Schedule cheapest_from(const Schedule& start) const {
        const std::vector<double> no_limits(limits_.size(), infinity);
        Search free(life_, price_of_, no_limits);
        const Candidate from_start = free.polished(free.judge(start));
        const Candidate from_none = free.polished(free.judge({}));
        return from_none.beats(from_start) ? from_none.schedule : from_start.schedule;
    }

    std::vector<Schedule> next_best_to(const Candidate& best) const {
        // If the best fails in its first step, every schedule holds as long, and none is next to it.
        if (!holds(best) && best.excess <= first_ + 1) {
            return {};
        }
        std::vector<Candidate> others;
        for (const auto& [mix, other] : best_by_mix_) {
            if (other.excess >= best.excess && mix != mix_of(best.schedule)) {
                others.push_back(other);
            }
        }
        std::ranges::stable_sort(others, &Candidate::beats);
        std::vector<Schedule> schedules(others.size());
        std::ranges::transform(others, schedules.begin(), &Candidate::schedule);
        return schedules;
    }

    Mix mix_of(const Schedule& schedule) const {
        Mix mix(life_.techniques.size());
        for (const Visit& visit : schedule) {
            ++mix[visit.technique];
        }
        return mix;
    }

    Candidate judge(Schedule schedule) {
        const Price price = price_of_(schedule);
        Candidate judged{std::move(schedule), first_excess(price.failures, limits_)};
        for (const Visit& visit : judged.schedule) {
            judged.spent += goal_.has_costs
                                ? life_.techniques[visit.technique].inspection_cost * discounts_[visit.step]
                                : 1;
        }
        const std::size_t last = judged.schedule.empty() ? 0 : judged.schedule.back().step;
        double later = 0;
        for (std::size_t step = 0; step <= steps_; ++step) {
            (step <= last ? judged.spent : later) +=
                price.repairs[step] + goal_.failure_cost * price.failures[step] * discounts_[step];
            judged.remaining += step > last ? price.failures[step] : 0;
            judged.strain += step > 0 ? std::pow(price.failures[step] / limits_[step], strain_power) : 0;
        }
        judged.objective = judged.spent + later;
        if (Candidate& kept = best_by_mix_.try_emplace(mix_of(judged.schedule), judged).first->second;
            judged.beats(kept)) {
            kept = judged;
        }
        return judged;
    }

    Candidate best_at_every_step() {
        std::vector<Candidate> choices;
        for (const std::size_t technique : goal_.techniques) {
            choices.push_back(judge(at_every_step(life_, technique)));
        }
        return *std::min_element(choices.begin(), choices.end(), holds_longer);
    }

    /// For each of the most promising counts: the beginning that has spent least, and the one that leaves
    /// least.
    static std::vector<Candidate> most_promising(const std::vector<Candidate>& beginnings) {
        std::map<std::size_t, std::pair<const Candidate*, const Candidate*>> by_count;
        for (const Candidate& next : beginnings) {
            auto& [cheapest, safest] = by_count.try_emplace(next.schedule.size(), &next, &next).first->second;
            cheapest = std::pair(next.spent, next.remaining) < std::pair(cheapest->spent, cheapest->remaining)
                           ? &next
                           : cheapest;
            safest = next.remaining < safest->remaining ? &next : safest;
        }
        std::multimap<double, std::pair<const Candidate*, const Candidate*>> by_spending;
        for (const auto& [count, pair] : by_count) {
            by_spending.emplace(pair.first->spent, pair);
        }
        std::vector<Candidate> kept;
        auto next = by_spending.begin();
        for (std::size_t rank = 0; rank < counts_kept && next != by_spending.end(); ++rank, ++next) {
            const auto [cheapest, safest] = next->second;
            kept.push_back(*cheapest);
            if (safest != cheapest) {
                kept.push_back(*safest);
            }
        }
        return kept;
    }

    Candidate by_last_visit(Candidate best) {
        const bool is_small = std::pow(goal_.techniques.size() + 1, steps_ - first_) <= exhaustive_schedules;
        std::vector<std::vector<Candidate>> beginnings(steps_ / stride_ + 1);
        const auto extend = [&](const Candidate& parent) {
            if (parent.beats(best)) {
                best = parent;
            }
            // Spending only rises, and one more inspection without costs adds 1.
            if (holds(best) && parent.spent + (goal_.has_costs ? 0 : 1) > best.objective) {
                return;
            }
            const std::size_t from =
                parent.schedule.empty() ? first_ : (parent.schedule.back().step / stride_ + 1) * stride_;
            const std::size_t to = std::min(parent.excess, steps_);
            for (std::size_t step = from; step < to; ++step) {
                for (std::size_t i = 0;
                     i < goal_.techniques.size() && ((step + 1) % stride_ == 0 || step + 1 == to); ++i) {
                    Schedule longer = parent.schedule;
                    longer.push_back({step, goal_.techniques[i]});
                    Candidate child = judge(std::move(longer));
                    if (child.beats(best)) {
                        best = child;
                    }
                    beginnings[step / stride_].push_back(std::move(child));
                }
            }
        };
        extend(judge({}));
        for (std::vector<Candidate>& at_step : beginnings) {
            for (const Candidate& parent : is_small ? at_step : most_promising(at_step)) {
                extend(parent);
            }
        }
        return best;
    }

    /// Schedules one move away: a visit dropped, changed or moved, alone or with those after it, or one
    /// added.
    std::vector<Schedule> neighbours_of(const Schedule& schedule) const {
        std::vector<Schedule> found;
        for (std::size_t i = 0; i < schedule.size(); ++i) {
            found.push_back(schedule);
            found.back().erase(found.back().begin() + static_cast<std::ptrdiff_t>(i));
            for (const std::size_t technique : goal_.techniques) {
                found.emplace_back(schedule)[i].technique = technique;
            }
            for (const std::size_t end : {i + 1, schedule.size()}) {
                Schedule earlier = schedule;
                Schedule later = schedule;
                for (std::size_t moved = i; moved < end; ++moved) {
                    --earlier[moved].step;
                    ++later[moved].step;
                }
                found.insert(found.end(), {earlier, later});
            }
        }
        for (std::size_t step = first_; goal_.has_costs && step < steps_; step += stride_) {
            for (const std::size_t technique : goal_.techniques) {
                Schedule& more = found.emplace_back(schedule);
                more.insert(std::lower_bound(more.begin(), more.end(), Visit{step, 0}), {step, technique});
            }
        }
        std::erase_if(found, [&](const Schedule& other) { return other == schedule || !is_in_order(other); });
        std::sort(found.begin(), found.end());
        found.erase(std::unique(found.begin(), found.end()), found.end());
        return found;
    }

    bool is_in_order(const Schedule& schedule) const {
        std::size_t earliest = first_;
        for (const Visit& visit : schedule) {
            if (visit.step < earliest || visit.step >= steps_) {
                return false;
            }
            earliest = visit.step + 1;
        }
        return true;
    }

    Candidate polished(Candidate best) {
        for (int round = 0; round < most_polishing_rounds; ++round) {
            const Schedule before = best.schedule;
            for (Schedule& neighbour : neighbours_of(before)) {
                if (Candidate next = judge(std::move(neighbour)); next.beats(best)) {
                    best = std::move(next);
                }
            }
            if (best.schedule == before) {
                break;
            }
        }
        return best;
    }

    const Life& life_;
    const PlanGoal& goal_;
    const PriceOf& price_of_;
    const std::vector<double>& limits_;
    std::size_t first_;
    std::size_t steps_;
    std::size_t stride_;
    std::vector<double> discounts_;
    std::map<Mix, Candidate> best_by_mix_;
};

}  // namespace

std::size_t first_excess(const std::vector<double>& failures, const std::vector<double>& limits) {
    std::size_t step = 1;
    while (step < failures.size() && failures[step] <= limits[step]) {
        ++step;
    }
    return step;
}

Ranking rank_schedules(const Life& life, const PriceOf& price_of, const std::vector<double>& limits) {
    return Search(life, price_of, limits).rank();
}

Schedule latest_schedule(const Life& life, const PriceOf& price_of, const std::vector<double>& limits) {
    return Search(life, price_of, limits).as_late_as_possible().schedule;
}

}  // namespace flawcast::service
