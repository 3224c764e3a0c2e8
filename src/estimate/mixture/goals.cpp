#include "estimate/mixture/goals.hpp"

#include <algorithm>
#include <cmath>

#include "estimate/search/normal_space.hpp"
#include "estimate/tallies/range_sums.hpp"

namespace flawcast::estimate {
namespace {

/// The squares of smaller probabilities would underflow in the tallies.
constexpr double least_probability = 1e-140;

bool is_goal(const model::Layout& layout, const model::Quantity& quantity) {
    return quantity.cov_multiple > 0 || &quantity == &layout.quantities.front();
}

/// A draw's part in the goal's relative error is per_event * e - per_denominator * d.
struct Goal {
    const model::Quantity* quantity = nullptr;
    std::size_t place = 0;
    double per_event = 0;
    double per_denominator = 0;

    /// The 1 of a denominator that counts every draw is known exactly, and adds no error.
    double part_of(const RangeSums& scores) const {
        return per_event * scores(quantity->events) - per_denominator * scores.denominator(*quantity, 0);
    }
};

struct Goals {
    /// It is 0, and there are no goals, if no draw failed.
    double pf = 0;
    std::vector<Goal> each;
};

Goals goals_of(const model::Layout& layout, std::vector<double> sums, double draws) {
    for (double& sum : sums) {
        sum /= draws;
    }
    const RangeSums means(sums);
    const model::Quantity& failure = layout.quantities.front();
    Goals goals{means(failure.events) / means.denominator(failure, 1)};
    if (!(means(failure.events) > least_probability && goals.pf > 0)) {
        return {};
    }
    for (std::size_t place = 0; place < layout.quantities.size(); ++place) {
        const model::Quantity& quantity = layout.quantities[place];
        const double denominator = means.denominator(quantity, 1);
        const double value = means(quantity.events) / denominator;
        const double scale = std::max({value, quantity.negligible_share * goals.pf, quantity.reference});
        if (is_goal(layout, quantity) && scale * denominator > least_probability) {
            const double per_event = 1 / (std::max(quantity.cov_multiple, 1.0) * scale * denominator);
            goals.each.push_back({&quantity, place, per_event, value * per_event});
        }
    }
    return goals;
}

double relevance_of(const RangeSums& scores, const std::vector<Goal>& goals, const Vector& emphasis) {
    double squares = 0;
    for (const Goal& goal : goals) {
        const double part = goal.part_of(scores);
        squares += part * part * (emphasis.empty() ? 1 : emphasis[goal.place]);
    }
    return std::sqrt(squares);
}

}  // namespace

Trial::Trial(const model::Layout& layout, std::size_t dimension)
    : layout_(layout), is_read_(layout.tally_count), scored_{dimension}, sums_(layout.tally_count) {
    for (const model::Quantity& quantity : layout.quantities) {
        for (const model::TallyRange& range : {quantity.events, quantity.among, quantity.excluding}) {
            if (is_goal(layout, quantity)) {
                std::fill(is_read_.begin() + range.first, is_read_.begin() + range.last, true);
            }
        }
    }
}

void Trial::add(const numerics::Batch& points, const numerics::Column& weights, std::size_t count,
                std::span<const model::Score> scores, const numerics::Column* planned) {
    draws_ += static_cast<double>(count);
    std::size_t last_draw = count;
    for (const model::Score& score : scores) {
        FLAWCAST_EXPECT(score.tally < is_read_.size() && score.draw < count);
        if (!is_read_[score.tally]) {
            continue;
        }
        if (score.draw != last_draw) {
            last_draw = score.draw;
            scored_.add(weights[score.draw], [&](std::size_t i) { return points[i][score.draw]; });
            planned_weights_.push_back((planned != nullptr ? *planned : weights)[score.draw]);
        }
        scores_.push_back({static_cast<std::uint32_t>(scored_.size - 1), score.tally, score.value});
        sums_[score.tally] += weights[score.draw] * score.value;
    }
}

template <class Visit>
void Trial::for_each_draw(const Visit& visit) const {
    std::vector<double> tallies(sums_.size());
    RangeSums sums(tallies);
    auto score = scores_.begin();
    for (std::size_t draw = 0; draw < scored_.size; ++draw) {
        std::fill(tallies.begin(), tallies.end(), 0);
        for (; score != scores_.end() && score->draw == draw; ++score) {
            tallies[score->tally] += score->value;
        }
        sums.assign(tallies);
        visit(draw, sums);
    }
}

std::vector<GoalCost> Trial::goal_costs() const {
    const std::vector<Goal> goals = goals_of(layout_, sums_, draws_).each;
    std::vector<GoalCost> costs(goals.size());
    std::vector<std::size_t> heaviest(goals.size());
    Vector means(goals.size());
    for_each_draw([&](std::size_t draw, const RangeSums& scores) {
        const double weight =
            scored_.weights[draw / numerics::batch_size][draw % numerics::batch_size] / draws_;
        for (std::size_t i = 0; i < goals.size(); ++i) {
            const double part = goals[i].part_of(scores);
            const double cost = (weight * part) * (planned_weights_[draw] * part);
            means[i] += weight * std::abs(part);
            costs[i].cost += cost;
            heaviest[i] = cost > costs[i].heaviest_cost ? draw : heaviest[i];
            costs[i].heaviest_cost = std::max(costs[i].heaviest_cost, cost);
        }
    });
    // The draws are shared out evenly among the components. So the scatter between those that fail and those
    // that only tell of the denominator is no error, and is taken off with the mean.
    for (std::size_t i = 0; i < goals.size(); ++i) {
        costs[i] = {
            goals[i].place, std::max(costs[i].cost - means[i] * means[i], 0.0), costs[i].cost > 0,
            point_in(scored_.batches[heaviest[i] / numerics::batch_size], heaviest[i] % numerics::batch_size),
            costs[i].heaviest_cost};
    }
    return costs;
}

TrialResult Trial::judge(const Vector& emphasis) const {
    const Goals goals = goals_of(layout_, sums_, draws_);
    if (goals.pf == 0) {
        return {};
    }
    TrialResult trial{scored_, goals.pf, 0};
    double total = 0;
    for_each_draw([&](std::size_t draw, const RangeSums& scores) {
        double& weight = trial.sample.weight(draw);
        weight *= relevance_of(scores, goals.each, emphasis);
        total += weight;
        trial.cost += weight * weight / draws_;
    });
    for (std::size_t draw = 0; draw < scored_.size; ++draw) {
        // Held above the subnormal numbers, whose arithmetic is slow.
        double& weight = trial.sample.weight(draw);
        weight = total > 0 ? std::max(weight / total, 1e-50) : 1 / static_cast<double>(scored_.size);
    }
    return trial;
}

}  // namespace flawcast::estimate
