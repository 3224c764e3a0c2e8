#include "estimate/mixture/goals.hpp"

#include <algorithm>
#include <cmath>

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
    double per_event = 0;
    double per_denominator = 0;
};

std::vector<Goal> goals_of(const model::Layout& layout, const RangeSums& means, double pf) {
    std::vector<Goal> goals;
    for (const model::Quantity& quantity : layout.quantities) {
        const double denominator = means.denominator(quantity, 1);
        const double value = means(quantity.events) / denominator;
        const double scale = std::max({value, quantity.negligible_share * pf, quantity.reference});
        if (is_goal(layout, quantity) && scale * denominator > least_probability) {
            const double per_event = 1 / (std::max(quantity.cov_multiple, 1.0) * scale * denominator);
            goals.push_back({&quantity, per_event, value * per_event});
        }
    }
    return goals;
}

double relevance_of(const RangeSums& scores, const std::vector<Goal>& goals) {
    double squares = 0;
    for (const auto& [quantity, per_event, per_denominator] : goals) {
        // The 1 of a denominator that counts every draw is known exactly, and adds no error.
        const double part =
            per_event * scores(quantity->events) - per_denominator * scores.denominator(*quantity, 0);
        squares += part * part;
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
                std::span<const model::Score> scores) {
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
        }
        scores_.push_back({static_cast<std::uint32_t>(scored_.size - 1), score.tally, score.value});
        sums_[score.tally] += weights[score.draw] * score.value;
    }
}

TrialResult Trial::judge() const {
    std::vector<double> tallies = sums_;
    for (double& sum : tallies) {
        sum /= draws_;
    }
    RangeSums sums(tallies);
    const model::Quantity& failure = layout_.quantities.front();
    const double pf = sums(failure.events) / sums.denominator(failure, 1);
    if (!(sums(failure.events) > least_probability && pf > 0)) {
        return {};
    }
    const std::vector<Goal> goals = goals_of(layout_, sums, pf);

    TrialResult trial{scored_, pf, 0};
    double total = 0;
    auto score = scores_.begin();
    for (std::size_t draw = 0; draw < scored_.size; ++draw) {
        std::fill(tallies.begin(), tallies.end(), 0);
        for (; score != scores_.end() && score->draw == draw; ++score) {
            tallies[score->tally] += score->value;
        }
        sums.assign(tallies);
        double& weight = trial.sample.weight(draw);
        weight *= relevance_of(sums, goals);
        total += weight;
        trial.cost += weight * weight / draws_;
    }
    for (std::size_t draw = 0; draw < scored_.size; ++draw) {
        // Held above the subnormal numbers, whose arithmetic is slow.
        double& weight = trial.sample.weight(draw);
        weight = total > 0 ? std::max(weight / total, 1e-50) : 1 / static_cast<double>(scored_.size);
    }
    return trial;
}

}  // namespace flawcast::estimate
