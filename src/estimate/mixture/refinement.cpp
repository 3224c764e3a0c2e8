#include "estimate/mixture/refinement.hpp"

#include <algorithm>
#include <bit>

#include "base/hash.hpp"
#include "estimate/mixture/goals.hpp"
#include "estimate/mixture/mixture_fit.hpp"

namespace flawcast::estimate {
namespace {

// These constants are empirical, as those of pilot.cpp are. benchmarks/varied_lives.py measures what they
// cost.

/// A pilot knows nothing of the study's target, so it plans for the default.
constexpr double usual_target_cov = 0.01;
/// Sobol' points need about this share of the draws that independent ones would.
constexpr double sobol_saving = 0.5;
constexpr std::size_t least_refining_draws = 2048;
constexpr std::size_t most_refining_draws = 16384;
constexpr int most_refining_rounds = 10;
/// A round takes this share of the draws foreseen, and the rounds end once they have taken the other.
constexpr double share_for_a_round = 0.06;
constexpr double share_for_all_rounds = 0.12;
/// They also end when this many in a row have not lowered the cost by this factor, nor met a lone heavy draw.
constexpr int most_idle_rounds = 3;
constexpr double least_saving = 1.2;

/// In one round a goal's emphasis falls by at most this factor, and it never falls below the other.
constexpr double fastest_fall = 0.1;
constexpr double least_emphasis = 0.01;

/// A component starts at a draw that makes this much of the cost of the worst goal.
constexpr double lone_share = 0.15;
constexpr double newborn_share = 0.08;
constexpr std::size_t most_newborn = 3;
/// A component that has dwindled to this share is dropped.
constexpr double least_kept_share = 1e-3;

Trial probe(NormalSpace& space, const std::vector<MixtureComponent>& components,
            const std::vector<MixtureComponent>& anchors, std::uint64_t key, std::size_t draws) {
    const Mixture planned = defensive_mixture(space.coordinates(), components, anchors);
    const Mixture wider = probing_mixture(space.coordinates(), components, anchors);
    MixtureDraws source(wider, space.problem());
    MixtureDraws weigher(planned, space.problem());
    source.start(key);
    Trial trial(space.problem().model->layout(), space.dimension());
    for (std::size_t done = 0; done < draws; done += numerics::batch_size) {
        const numerics::Column& weights = source.next(numerics::batch_size);
        trial.add(source.points(), weights, numerics::batch_size,
                  space.scores(source.points(), numerics::batch_size),
                  &weigher.weights_at(source.points(), numerics::batch_size));
    }
    return trial;
}

void shift_emphasis(const std::vector<GoalCost>& costs, double worst, Vector& emphasis) {
    double largest = 0;
    for (const GoalCost& goal : costs) {
        // A goal that no draw has met may yet prove the worst.
        emphasis[goal.quantity] *= goal.is_met_by_a_draw ? std::max(goal.cost / worst, fastest_fall) : 1;
        largest = std::max(largest, goal.is_met_by_a_draw ? emphasis[goal.quantity] : 0);
    }
    for (const GoalCost& goal : costs) {
        emphasis[goal.quantity] = std::clamp(emphasis[goal.quantity] / largest, least_emphasis, 1.0);
    }
}

/// Each new component has the shape of the one that covers its draw best.
void add_newborn(std::vector<GoalCost> costs, double worst, std::vector<MixtureComponent>& components) {
    std::ranges::stable_sort(costs, std::greater{}, &GoalCost::heaviest_cost);
    const std::vector<LogRatio> ratios(components.begin(), components.end());
    std::vector<Vector> centres;
    for (const GoalCost& goal : costs) {
        if (goal.heaviest_cost >= lone_share * worst && centres.size() < most_newborn &&
            std::ranges::count(centres, goal.heaviest_point) == 0) {
            const Vector& centre = centres.emplace_back(goal.heaviest_point);
            const auto nearest =
                std::ranges::max_element(ratios, {}, [&](const LogRatio& ratio) { return ratio.at(centre); });
            Gaussian shape = components[static_cast<std::size_t>(nearest - ratios.begin())].shape;
            shape.mean = centre;
            components.push_back({newborn_share, std::move(shape)});
        }
    }
}

}  // namespace

bool has_many_goals(const model::Layout& layout) {
    // pf, the likelihood of what is known, and the ways of a leak make a few at one instant.
    constexpr std::ptrdiff_t few = 5;
    return std::ranges::count_if(layout.quantities, [](const model::Quantity& quantity) {
               return quantity.cov_multiple > 0;
           }) > few;
}

Refinement refine(NormalSpace& space, std::vector<MixtureComponent> components,
                  const std::vector<MixtureComponent>& anchors, std::uint64_t key, double most_draws) {
    const numerics::Simd simd = space.problem().simd;
    const std::vector<model::Quantity>& quantities = space.problem().model->layout().quantities;
    Vector emphasis(quantities.size(), 1.0);
    Refinement result;
    std::size_t draws = least_refining_draws;
    double spent = 0;
    double least_cost = infinity;
    for (int round = 0, idle = 0; round < most_refining_rounds && most_draws > least_refining_draws;
         ++round) {
        const Trial trial = probe(space, components, anchors, hash(key, round), draws);
        const std::vector<GoalCost> costs = trial.goal_costs();
        const double worst = costs.empty() ? 0 : std::ranges::max(costs, {}, &GoalCost::cost).cost;
        if (!(worst > 0)) {
            break;
        }
        shift_emphasis(costs, worst, emphasis);
        TrialResult judged = trial.judge(emphasis);
        result.cost = worst;
        temper_weights(judged.sample, simd);
        components = refit(components, judged.sample, simd, Splitting::curved_too);
        std::erase_if(components, [](const MixtureComponent& each) { return each.share < least_kept_share; });

        spent += static_cast<double>(draws);
        const bool is_lone =
            std::ranges::max(costs, {}, &GoalCost::heaviest_cost).heaviest_cost > 2 * lone_share * worst;
        idle = worst * least_saving < least_cost || is_lone ? 0 : idle + 1;
        least_cost = std::min(least_cost, worst);
        const double foreseen =
            std::min(sobol_saving * worst / (usual_target_cov * usual_target_cov), most_draws);
        if (spent >= share_for_all_rounds * foreseen || idle == most_idle_rounds) {
            break;
        }
        add_newborn(costs, worst, components);
        const double wanted = std::min(share_for_a_round * foreseen, static_cast<double>(2 * draws));
        draws = std::clamp(std::bit_floor(static_cast<std::size_t>(wanted)), least_refining_draws,
                           most_refining_draws);
    }
    result.components = std::move(components);
    return result;
}

}  // namespace flawcast::estimate
