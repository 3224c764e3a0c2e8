#include "estimate/influence/epistemic_distribution.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "estimate/tallies/intervals.hpp"

namespace flawcast::estimate {
namespace {

constexpr std::size_t sequence_runs = 8;

}  // namespace

EpistemicDistribution::EpistemicDistribution(const std::vector<Point>& points) {
    double total = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (points[i].value >= 0 && points[i].weight > 0) {
            points_.push_back({points[i], i * sequence_runs / points.size()});
            total += points[i].weight;
        }
    }
    std::stable_sort(points_.begin(), points_.end(),
                     [](const Point& a, const Point& b) { return a.value < b.value; });
    double below = 0;
    for (Ranked& point : points_) {
        point.weight /= total;
        point.se = std::isnan(point.se) ? 0 : point.se;
        point.rank = below + point.weight / 2;
        below += point.weight;
    }
    remove_noise();
}

/// The variance of the estimates' logarithms is the true one plus that of their noise. They are drawn towards
/// their mean until only the true one is left.
void EpistemicDistribution::remove_noise() {
    const auto mean_of = [&](const auto& term) {
        double sum = 0;
        double weight = 0;
        for (const Point& point : points_) {
            sum += point.value > 0 ? point.weight * term(point) : 0;
            weight += point.value > 0 ? point.weight : 0;
        }
        return sum / weight;
    };
    const double mean = mean_of([](const Point& p) { return std::log(p.value); });
    const double variance = mean_of([&](const Point& p) { return std::pow(std::log(p.value) - mean, 2); });
    const double noise = mean_of([](const Point& p) { return std::log1p(std::pow(p.se / p.value, 2)); });
    const double kept = variance > noise ? std::sqrt(1 - noise / variance) : 0;
    for (Point& point : points_) {
        if (point.value > 0 && noise > 0) {
            point.value = std::exp(mean + kept * (std::log(point.value) - mean));
        }
    }
}

std::vector<EpistemicDistribution::Ranked>::const_iterator EpistemicDistribution::first_at(
    double probability) const {
    return std::partition_point(points_.begin(), points_.end() - 1,
                                [&](const Ranked& point) { return point.rank < probability; });
}

double EpistemicDistribution::value_at(double probability) const {
    const auto above = first_at(probability);
    if (above == points_.begin() || above->rank <= probability) {
        return above->value;
    }
    const auto below = above - 1;
    return std::lerp(below->value, above->value, (probability - below->rank) / (above->rank - below->rank));
}

double EpistemicDistribution::rank_error(double probability) const {
    std::array<double, sequence_runs> excess{};
    for (const Ranked& point : points_) {
        excess[point.run] += point.weight * ((point.rank < probability ? 1 : 0) - probability);
    }
    double squares = 0;
    for (const double of_run : excess) {
        squares += of_run * of_run;
    }
    return std::max(std::sqrt(squares * sequence_runs / (sequence_runs - 1)),
                    first_at(probability)->weight / 2);
}

Estimate EpistemicDistribution::quantile(double probability) const {
    if (points_.empty()) {
        return {};
    }
    const double value = value_at(probability);
    const double error = rank_error(probability);
    const double factor = student_factor(sequence_runs - 1);
    // A quantile lies between two estimates, and has their noise.
    const double noise = first_at(probability)->se / std::numbers::sqrt2;
    const auto gap_to = [&](double errors) { return value_at(probability + errors * error) - value; };
    return {value, std::hypot((gap_to(1) - gap_to(-1)) / 2, noise),
            std::max(value - std::hypot(gap_to(-factor), 2 * noise), 0.0),
            std::min(value + std::hypot(gap_to(factor), 2 * noise), 1.0)};
}

}  // namespace flawcast::estimate
