#include "fracture/growth/line_sums.hpp"

#include <algorithm>
#include <cmath>

#include "fracture/growth/table_shelf.hpp"
#include "numerics/spline_table.hpp"

namespace flawcast::fracture {
namespace {

/// Four sums over the levels, against the logarithm of a factor. All are level beyond the table's ends.
class LevelSums {
public:
    enum Channel : std::size_t {
        /// Of the steep line above the factor, and below it, over its rate at the block's range.
        steep_above,
        steep_below,
        /// Of both lines, with their knee at the factor, over the flat one's rate at the block's range.
        both_lines,
        /// Of the steep line less the flat one above a knee at the factor, over the steep one's.
        excess_above,
        channel_count,
    };

    LevelSums(const std::vector<CycleLevel>& levels, double steep, double flat)
        : levels_(levels), steep_(steep), flat_(flat), spline_(tabulate()) {}

    bool is_for(const std::vector<CycleLevel>& levels, double steep, double flat) const {
        return steep == steep_ && flat == flat_ && levels == levels_;
    }
    std::vector<Expr> at(const Expr& log_factor) const { return spline_({log_factor}); }

    /// No cycle has a larger factor.
    double largest() const {
        double highest = 0;
        for (const CycleLevel& level : levels_) {
            highest = std::max({highest, level.factor, level.fades_to});
        }
        return highest;
    }

    /// The factor at which the two lines' sums would be equal, had they their knee there.
    double log_middle() const {
        double of_steep = 0;
        double of_flat = 0;
        for (const CycleLevel& level : levels_) {
            of_steep += level.share * std::pow(level.factor, steep_);
            of_flat += level.share * std::pow(level.factor, flat_);
        }
        return std::log(of_steep / of_flat) / (steep_ - flat_);
    }

    numerics::SplineTable::Axis axis() const {
        constexpr double spacing = 0.005;
        constexpr double most_cells = 4096;
        double lowest = infinity;
        for (const CycleLevel& level : levels_) {
            lowest = std::min(lowest, level.fades_to > 0 ? level.fades_from : level.factor);
        }
        // The ripples of a spline have died away this far from a corner.
        constexpr double margin = 12 * spacing;
        const double first = std::log(lowest) - margin;
        const double last = std::log(largest()) + margin;
        return {first, last, 2 + static_cast<std::size_t>(std::min((last - first) / spacing, most_cells))};
    }

private:
    numerics::SplineTable tabulate() const {
        std::vector<std::array<double, 2>> powers;
        powers.reserve(levels_.size());
        for (const CycleLevel& level : levels_) {
            powers.push_back(
                {level.share * std::pow(level.factor, steep_), level.share * std::pow(level.factor, flat_)});
        }
        return {{axis()}, channel_count, [&](auto point, auto channels) {
                    const double factor = std::exp(point[0]);
                    const double ratio = std::pow(factor, steep_ - flat_);
                    std::ranges::fill(channels, 0);
                    for (std::size_t i = 0; i < levels_.size(); ++i) {
                        const auto [steep, flat] = powers[i];
                        const double above = share_above(levels_[i], factor).value();
                        channels[steep_above] += above * steep;
                        channels[steep_below] += (1 - above) * steep;
                        channels[both_lines] += std::min(steep / ratio, flat);
                        channels[excess_above] += std::max(steep - ratio * flat, 0.0);
                    }
                }};
    }

    std::vector<CycleLevel> levels_;
    double steep_;
    double flat_;
    numerics::SplineTable spline_;
};

}  // namespace

Expr sum_of_lines(const GrowthLaw& law, const std::vector<CycleLevel>& levels, const Expr& range,
                  const Expr& least_range) {
    const auto [flat, steep] =
        std::ranges::minmax(law.lines, {}, [](const PowerLaw& line) { return line.exponent.value(); });
    const double steep_exponent = steep.exponent.value();
    const double flat_exponent = flat.exponent.value();
    const auto sums = shelved<LevelSums>(levels, steep_exponent, flat_exponent);

    const Expr log_range = bounded_log(range);
    const Expr first = least_range.is(0) ? Expr(-infinity) : bounded_log(least_range) - log_range;
    const std::vector<Expr> at_first = sums->at(first);
    const bool is_one_line = !law.knee || steep_exponent == flat_exponent;
    const Expr flat_rate = (is_one_line ? min(flat(1), steep(1)) : flat(1)) * exp(flat_exponent * log_range);
    if (is_one_line) {
        return select(sums->largest() * range <= least_range, 0,
                      flat_rate * max(at_first[LevelSums::steep_above], 0));
    }
    // A knee under the threshold is moved up to it, and the steep line with it.
    const Expr knee = bounded_log(max(*law.knee, least_range)) - log_range;
    const std::vector<Expr> at_knee = sums->at(knee);
    const Expr steep_over_flat = exp((flat_exponent - steep_exponent) * knee);
    // Under the table there is nothing, and the steep line would magnify even its rounding.
    const Expr too_low = select(first > sums->axis().first, at_first[LevelSums::steep_below], 0);
    // The sum is a difference in two ways. Each is taken where its first term is the larger by far.
    const Expr sum =
        select(knee > sums->log_middle(),
               steep_over_flat * (at_first[LevelSums::steep_above] - at_knee[LevelSums::excess_above]),
               at_knee[LevelSums::both_lines] - steep_over_flat * too_low);
    return select(sums->largest() * range <= least_range, 0, flat_rate * max(sum, 0));
}

}  // namespace flawcast::fracture
