// The search against every schedule there is, on a population small enough to price exactly.
#include "service/planning/schedule_search.hpp"

#include <cmath>

#include "base/hash.hpp"
#include "support/catch.hpp"

namespace flawcast::service {
namespace {

/// Cracks that grow exponentially to failure. Technique 1 finds only larger ones, and is cheaper.
class Fleet {
public:
    Fleet(std::size_t steps, std::size_t techniques, std::uint64_t seed, bool has_costs) {
        life.timeline = Timeline(static_cast<double>(steps), 1);
        life.techniques = {{.inspection_cost = 1}, {.inspection_cost = 0.45}};
        life.plan = PlanGoal{.techniques = {0, 1}, .has_costs = has_costs};
        life.plan->techniques.resize(techniques);
        const auto uniform = [&] { return static_cast<double>(mix_bits(++seed)) * 0x1p-64; };
        if (has_costs) {
            life.plan->failure_cost = 60 * uniform();
            life.plan->discount_rate = 0.05;
        }
        for (std::size_t step = 2; step <= steps; ++step) {
            cracks_.push_back({step, 0.01 * std::sqrt(step) * (1 + uniform()), 0.3 + 0.3 * uniform()});
        }
        limits.assign(steps + 1, 0.015 + 0.015 * uniform());
    }

    Price operator()(const Schedule& schedule) const {
        Price price{std::vector<double>(limits.size()), std::vector<double>(limits.size())};
        for (const Crack& crack : cracks_) {
            double share = crack.share;
            for (const Visit& visit : schedule) {
                if (visit.step < crack.step) {
                    const double size = std::exp(-crack.rate * static_cast<double>(crack.step - visit.step));
                    const double found = share * (1 - std::exp(-size * (visit.technique == 0 ? 4 : 1.8)));
                    price.repairs[visit.step] += life.plan->has_costs ? 3 * found : 0;
                    share -= found;
                }
            }
            price.failures[crack.step] += share;
        }
        return price;
    }

    /// Infinite if the limits are not held.
    double objective(const Schedule& schedule) const {
        const Price price = (*this)(schedule);
        double cost = 0;
        for (const Visit& visit : schedule) {
            cost += life.plan->has_costs ? life.techniques[visit.technique].inspection_cost *
                                               std::pow(1.05, -static_cast<double>(visit.step))
                                         : 1;
        }
        for (std::size_t step = 0; step < limits.size(); ++step) {
            cost += price.repairs[step] + life.plan->failure_cost * price.failures[step] *
                                              std::pow(1.05, -static_cast<double>(step));
            if (price.failures[step] > limits[step]) {
                return infinity;
            }
        }
        return cost;
    }

    double least_objective(Schedule schedule = {}, std::size_t step = 0) const {
        if (step == life.timeline.steps()) {
            return objective(schedule);
        }
        double least = least_objective(schedule, step + 1);
        schedule.emplace_back();
        for (const std::size_t technique : life.plan->techniques) {
            schedule.back() = {step, technique};
            least = std::min(least, least_objective(schedule, step + 1));
        }
        return least;
    }

    Life life;
    std::vector<double> limits;

private:
    struct Crack {
        std::size_t step;
        double share;
        double rate;
    };
    std::vector<Crack> cracks_;
};

}  // namespace

// Both sizes are beyond those in which the search itself tries everything.
TEST_CASE("the search does as well as trying every schedule") {
    const bool has_costs = GENERATE(false, true);
    const std::size_t techniques = GENERATE(1, 2);
    const std::uint64_t seed = GENERATE(100, 200, 300, 400, 500);
    const Fleet fleet(techniques == 1 ? 13 : 8, techniques, seed, has_costs);
    const double least = fleet.least_objective();
    REQUIRE(std::isfinite(least));
    CHECK_THAT(fleet.objective(rank_schedules(fleet.life, fleet, fleet.limits).best),
               WithinRel(least, 1e-12));
}

TEST_CASE("nothing that is listed beside a plan both holds the limits and costs less") {
    const std::uint64_t seed = GENERATE(range(1, 13));
    const Fleet fleet(20, 2, 1000 * seed, true);
    const Ranking ranking = rank_schedules(fleet.life, fleet, fleet.limits);
    double cost = fleet.objective(ranking.best);
    CHECK(fleet.objective(ranking.cheapest) >= cost);
    for (const Schedule& next : ranking.next_best) {
        CHECK(fleet.objective(next) >= cost * (1 - 1e-12));
        cost = fleet.objective(next);
    }
}

TEST_CASE("many steps are searched on a coarse grid first, and lose nothing to inspecting late") {
    const Fleet fleet(110, 1, 7, false);
    const Schedule best = rank_schedules(fleet.life, fleet, fleet.limits).best;
    CHECK(std::isfinite(fleet.objective(best)));
    CHECK(best.size() <= latest_schedule(fleet.life, fleet, fleet.limits).size());
}

TEST_CASE("limits that cannot be held give an inspection at every open step, by the better technique") {
    Fleet fleet(10, 2, 1, false);
    fleet.life.survived = 2.5;
    fleet.limits.assign(11, 1e-9);
    const Schedule all = rank_schedules(fleet.life, fleet, fleet.limits).best;
    REQUIRE(all.size() == 7);
    CHECK(all.front() == Visit{3, 0});
}

TEST_CASE("a limit that is never reached needs no inspection") {
    Fleet fleet(10, 1, 1, false);
    fleet.limits.assign(11, 1);
    CHECK(rank_schedules(fleet.life, fleet, fleet.limits).best.empty());
}

}  // namespace flawcast::service
