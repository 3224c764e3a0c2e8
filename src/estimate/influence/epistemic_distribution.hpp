// The distribution of a probability over the epistemic inputs, from noisy estimates at a few Sobol' points.
//
// This is post-stratification on a fitted trend. The estimates' normal scores are fitted by a smooth
// function, whose own distribution is known from thousands of points. Each estimate then stands for the cell
// of that distribution which is nearest to its own value of the trend. It gives the cell its weight, and each
// cell is shifted in equal parts by the residuals of the estimates about it. So the trend need not be right:
// a good one lets a few dozen estimates do the work of a thousand, and with none the result is the plain
// distribution of the estimates. The part of the residuals' variance that is the estimates' own noise is
// taken out.
//
// The error of a quantile's rank is the jackknife's, from fitting anew without each eighth of the sequence,
// and the quantiles at the ends of its interval give the limits (Woodruff, JASA 47, 1952).
#pragma once

#include <vector>

#include "base/estimate.hpp"
#include "estimate/influence/epistemic_trend.hpp"

namespace flawcast::estimate {

class EpistemicDistribution {
public:
    struct Point {
        /// One that is not a number has no weight.
        Estimate estimate;
        /// The likelihood of any findings.
        double weight = 1;
    };

    /// There is one point for each of the basis, which must outlive this. They come in the order of the
    /// Sobol' sequence, and their number is a power of two.
    EpistemicDistribution(const TrendBasis& basis, const std::vector<Point>& points);

    double value_at(double probability) const;
    Estimate quantile(double probability) const;
    /// True if more points would do little for that quantile.
    bool is_settled(double probability) const;

private:
    /// The part of the distribution for which one estimate stands. Its values are normal scores of the
    /// probability.
    struct Cell {
        double trend = 0;
        /// It is this multiple of the trend's weighted distribution, between these two weights.
        double weight = 0;
        double from = 0;
        double to = 0;
        /// What is added to the trend within it.
        double shift = 0;
        /// The standard error that the estimate's noise leaves in that.
        double noise = 0;
        /// An estimate too rough for a score, such as 0, takes no part in the trend, and its cell has that
        /// one value. The intervals allow for its lying at either of its limits.
        bool is_rough = false;
        double lower = 0;
        double upper = 0;
    };
    struct Cells {
        TrendDistribution trend;
        std::vector<Cell> cells;
        double total_weight = 0;

        using Side = double Cell::*;
        double weight_below(const Cell& cell, double score, Side side) const;
        /// `side` is where the rough estimates are taken to lie.
        double share_below(double score, Side side = &Cell::shift) const;
        double score_at(double share, Side side = &Cell::shift) const;
    };

    std::vector<Observation> observations(std::size_t run_left_out) const;
    Cells cells_without(std::size_t run_left_out) const;
    void lay_out(Cells& made) const;
    static void pool_residuals(std::vector<Cell>& cells);
    void remove_noise(std::vector<Cell>& cells) const;
    double rank_error(double probability) const;
    double noise_at(double probability) const;

    const TrendBasis& basis_;
    std::vector<Point> points_;
    /// For each point; undefined if its estimate is rough.
    std::vector<double> scores_;
    std::vector<double> score_errors_;
    std::size_t trend_size_ = 0;
    Cells whole_;
    /// By the run that each leaves out. The last leaves none out.
    std::vector<Cells> replicates_;
};

}  // namespace flawcast::estimate
