#include "estimate/influence/epistemic_distribution.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "estimate/tallies/intervals.hpp"
#include "random/normal.hpp"

namespace flawcast::estimate {
namespace {

constexpr std::size_t sequence_runs = 8;
constexpr std::size_t no_run = sequence_runs;

/// An estimate is rough if its error is over this share of its distance from 0 or 1.
constexpr double roughest_cov = 0.5;
/// A cell's residual is judged with those of this many neighbours on each side.
constexpr std::size_t residual_neighbours = 8;
/// It is shared with this many on each side.
constexpr std::size_t pooled_neighbours = 4;
/// Taking noise out moves a residual that was real by at most 0.3 of that noise, and leaves a little of one
/// that was not. This share of the noise covers both.
constexpr double least_noise_left = 0.5;

/// A quantile is settled if the error of its rank is this many standard deviations of a normal distribution,
/// or moves it by this share of itself.
constexpr double settled_rank_error = 0.035;
constexpr double settled_cov = 0.06;

/// Beyond these scores a probability is 0 or 1.
constexpr double lowest_score = -38;
constexpr double highest_score = 9;

double score_of(double probability) { return random::normal_quantile(std::clamp(probability, 0.0, 1.0)); }

Vector centred(Vector values) {
    const double mean =
        std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
    for (double& value : values) {
        value -= mean;
    }
    return values;
}

}  // namespace

EpistemicDistribution::EpistemicDistribution(const TrendBasis& basis, const std::vector<Point>& points)
    : basis_(basis), points_(points) {
    for (Point& point : points_) {
        Estimate& p = point.estimate;
        point.weight = p.value >= 0 && point.weight > 0 ? point.weight : 0;
        // FORM and SORM give no error.
        p = {p.value, std::fmax(p.se, 0), std::fmin(p.lower, p.value), std::fmax(p.upper, p.value)};
        const bool is_rough = !(point.weight > 0 && p.se < roughest_cov * std::min(p.value, 1 - p.value));
        const double score = is_rough ? undefined : score_of(p.value);
        const double error = p.se / random::normal_pdf(score);
        // The score of an unbiased estimate is biased by the second term, as its logarithm would be.
        scores_.push_back(score - score * error * error / 2);
        score_errors_.push_back(error);
    }
    trend_size_ = basis.best_size(observations(no_run));
    for (std::size_t run = 0; run <= no_run; ++run) {
        Cells& cells = replicates_.emplace_back(cells_without(run));
        // With no trend, taking the noise out may bring all the values to one, and leave them no ranks.
        if (trend_size_ > 0) {
            remove_noise(cells.cells);
            pool_residuals(cells.cells);
        }
    }
    whole_ = replicates_[no_run];
    if (trend_size_ == 0) {
        remove_noise(whole_.cells);
    }
}

std::vector<Observation> EpistemicDistribution::observations(std::size_t run_left_out) const {
    std::vector<Observation> found;
    for (std::size_t i = 0; i < points_.size(); ++i) {
        if (std::isfinite(scores_[i]) && i * sequence_runs / points_.size() != run_left_out) {
            found.push_back({i, scores_[i]});
        }
    }
    return found;
}

EpistemicDistribution::Cells EpistemicDistribution::cells_without(std::size_t run_left_out) const {
    const Vector trend = basis_.fit(observations(run_left_out), trend_size_);
    Cells made{trend.empty() ? TrendDistribution() : basis_.distribution_of(trend)};
    std::vector<Cell>& cells = made.cells;
    for (std::size_t i = 0; i < points_.size(); ++i) {
        if (i * sequence_runs / points_.size() == run_left_out) {
            continue;
        }
        Cell& cell = cells.emplace_back(Cell{.trend = basis_.at(trend, i), .weight = points_[i].weight});
        cell.is_rough = !std::isfinite(scores_[i]);
        if (!cell.is_rough) {
            cell.shift = scores_[i] - cell.trend;
            cell.noise = score_errors_[i];
        } else if (const Estimate& p = points_[i].estimate; cell.weight > 0) {
            cell.shift = score_of(p.value);
            cell.lower = score_of(p.lower);
            cell.upper = score_of(p.upper);
        }
    }
    std::ranges::stable_sort(cells, {}, &Cell::trend);
    lay_out(made);
    return made;
}

/// Weighs the trend's distribution cell by cell, leaving out the rough ones, and gives each cell its place in
/// it.
void EpistemicDistribution::lay_out(Cells& made) const {
    std::vector<Cell>& cells = made.cells;
    Vector edges{0};
    Vector weights_below{0};
    for (std::size_t i = 0; i < cells.size(); ++i) {
        Cell& cell = cells[i];
        edges.push_back(trend_size_ == 0 || i + 1 == cells.size()
                            ? static_cast<double>(i + 1) / static_cast<double>(cells.size())
                            : made.trend.share_below((cell.trend + cells[i + 1].trend) / 2));
        const double weight = std::exchange(cell.weight, 1) * (edges[i + 1] - edges[i]);
        cell.from = weights_below.back();
        cell.to = cell.from + weight;
        weights_below.push_back(cell.is_rough ? cell.from : cell.to);
        made.total_weight += weight;
    }
    made.trend.reweigh([&, i = std::size_t{0}](double share) mutable {
        while (i + 1 < cells.size() && edges[i + 1] <= share) {
            ++i;
        }
        return share >= edges[i + 1] ? weights_below[i + 1]
                                     : std::lerp(weights_below[i], weights_below[i + 1],
                                                 (share - edges[i]) / (edges[i + 1] - edges[i]));
    });
}

/// Each cell is widened over its neighbours. What would reach past an end is folded back, as a further cell.
void EpistemicDistribution::pool_residuals(std::vector<Cell>& cells) {
    const auto rough = std::stable_partition(cells.begin(), cells.end(), std::not_fn(&Cell::is_rough));
    const std::vector<Cell> own(cells.begin(), rough);
    const std::size_t reach = std::min(pooled_neighbours, own.size());
    const auto spanning = [&](std::size_t i, std::size_t first, std::size_t last) {
        Cell cell = own[i];
        cell.weight /= static_cast<double>(2 * reach + 1);
        cell.from = own.at(first).from;
        cell.to = own.at(last).to;
        return cell;
    };
    const std::size_t end = own.size();
    for (std::size_t i = 0; i < end; ++i) {
        cells[i] = spanning(i, i - std::min(i, reach), std::min(i + reach, end - 1));
        if (i < reach) {
            cells.push_back(spanning(i, 0, reach - 1 - i));
        }
        if (i + reach >= end) {
            cells.push_back(spanning(i, 2 * end - 1 - i - reach, end - 1));
        }
    }
}

/// The variance of the residuals is the true one plus that of their noise. They are drawn in until only the
/// true one is left. With no trend they are taken all together, and about their mean.
void EpistemicDistribution::remove_noise(std::vector<Cell>& cells) const {
    std::vector<Cell*> fitted;
    double centre = 0;
    for (Cell& cell : cells) {
        if (!cell.is_rough) {
            fitted.push_back(&cell);
            centre += trend_size_ == 0 ? (cell.shift - centre) / static_cast<double>(fitted.size()) : 0;
        }
    }
    Vector excess_before{0};
    for (const Cell* cell : fitted) {
        excess_before.push_back(excess_before.back() + std::pow(cell->shift - centre, 2) -
                                std::pow(cell->noise, 2));
    }
    const std::size_t reach = trend_size_ == 0 ? fitted.size() : residual_neighbours;
    for (std::size_t i = 0; i < fitted.size(); ++i) {
        const std::size_t first = i - std::min(i, reach);
        const std::size_t end = std::min(i + reach + 1, fitted.size());
        const double variance =
            std::max(excess_before[end] - excess_before[first], 0.0) / static_cast<double>(end - first);
        Cell& cell = *fitted[i];
        const double kept = cell.noise > 0 ? std::sqrt(variance / (variance + cell.noise * cell.noise)) : 1;
        cell.shift = centre + kept * (cell.shift - centre);
        cell.noise *= std::max(kept, least_noise_left);
    }
}

double EpistemicDistribution::Cells::weight_below(const Cell& cell, double score, Side side) const {
    if (cell.is_rough) {
        return score >= cell.*side ? cell.weight * (cell.to - cell.from) : 0;
    }
    const double share = trend.share_below(score - cell.shift);
    return cell.weight * (std::clamp(share, cell.from, cell.to) - cell.from);
}

double EpistemicDistribution::Cells::share_below(double score, Side side) const {
    double weight = 0;
    for (const Cell& cell : cells) {
        weight += weight_below(cell, score, side);
    }
    return weight / total_weight;
}

double EpistemicDistribution::Cells::score_at(double share, Side side) const {
    constexpr double least_share = 1e-9;
    constexpr int bisections = 36;
    share = std::clamp(share, least_share, 1 - least_share);
    if (share_below(lowest_score, side) >= share) {
        return -infinity;
    }
    double low = lowest_score;
    double high = highest_score;
    for (int step = 0; step < bisections; ++step) {
        const double middle = (low + high) / 2;
        (share_below(middle, side) >= share ? high : low) = middle;
    }
    return high;
}

double EpistemicDistribution::value_at(double probability) const {
    return whole_.total_weight > 0 ? random::normal_cdf(whole_.score_at(probability)) : undefined;
}

double EpistemicDistribution::rank_error(double probability) const {
    const double score = replicates_[no_run].score_at(probability);
    Vector ranks;
    for (const Cells& replicate : std::span(replicates_).first(sequence_runs)) {
        // If one run has all the weight, the others say nothing of the rank.
        ranks.push_back(replicate.total_weight > 0 ? replicate.share_below(score) : 1 - probability);
    }
    ranks = centred(std::move(ranks));
    const double least =
        trend_size_ == 0 ? 0.5 / static_cast<double>(points_.size()) : basis_.share_error(probability);
    return std::hypot(std::sqrt(inner(ranks, ranks) * (sequence_runs - 1) / sequence_runs), least);
}

/// It is the mean over the cells that lie about the quantile.
double EpistemicDistribution::noise_at(double probability) const {
    constexpr double reach = 0.02;
    const double low = whole_.score_at(probability - reach) - 1e-6;
    const double high = whole_.score_at(probability + reach);
    double sum = 0;
    double weight = 0;
    for (const Cell& cell : whole_.cells) {
        const double within =
            whole_.weight_below(cell, high, &Cell::shift) - whole_.weight_below(cell, low, &Cell::shift);
        sum += within * cell.noise;
        weight += within;
    }
    return weight > 0 ? random::normal_pdf(whole_.score_at(probability)) * sum / weight : 0;
}

Estimate EpistemicDistribution::quantile(double probability) const {
    const double value = value_at(probability);
    if (std::isnan(value)) {
        return {};
    }
    const auto gap_to = [&](double ranks, Cells::Side side) {
        return random::normal_cdf(whole_.score_at(probability + ranks, side)) - value;
    };
    const double error = rank_error(probability);
    const double reach = student_factor(sequence_runs - 1) * error;
    const double noise = noise_at(probability);
    const double of_rank = (gap_to(error, &Cell::shift) - gap_to(-error, &Cell::shift)) / 2;
    // The limits of an estimate of 0 are a bound, and no measure of its scatter.
    const double of_rough =
        value > 0 ? std::min((gap_to(0, &Cell::upper) - gap_to(0, &Cell::lower)) / 4, value) : 0;
    return {value, std::hypot(of_rank, noise, of_rough),
            std::max(value - std::hypot(gap_to(-reach, &Cell::lower), 2 * noise), 0.0),
            std::min(value + std::hypot(gap_to(reach, &Cell::upper), 2 * noise), 1.0)};
}

bool EpistemicDistribution::is_settled(double probability) const {
    if (!(whole_.total_weight > 0)) {
        return false;
    }
    const double error = rank_error(probability);
    const double reach = student_factor(sequence_runs - 1);
    return error <= settled_rank_error * random::normal_pdf(score_of(probability)) ||
           value_at(probability + reach * error) - value_at(probability - reach * error) <=
               2 * reach * settled_cov * value_at(probability);
}

}  // namespace flawcast::estimate
