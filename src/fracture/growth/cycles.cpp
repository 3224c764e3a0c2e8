#include "fracture/growth/cycles.hpp"

#include <algorithm>
#include <cmath>

#include "fracture/growth/line_sums.hpp"
#include "fracture/growth/usual_cycles.hpp"
#include "fracture/growth/weibull_mean.hpp"
#include "fracture/transient/transient.hpp"

namespace flawcast::fracture {

namespace {

/// Fewer levels than this cost less one by one than in a table.
constexpr std::size_t least_tabulated = 8;

/// True if some cycles of one range have been parted by their peaks, as they are where the crack may shut.
bool is_parted_by_peak(const std::vector<CycleLevel>& levels) {
    return std::ranges::adjacent_find(levels, {}, &CycleLevel::factor) != levels.end();
}

/// The levels in a few classes of peak, each with its share of the sum of share * factor^exponent.
std::vector<CycleLevel> classes_of_peak(std::vector<CycleLevel> levels, double exponent) {
    constexpr double class_count = 4;
    std::ranges::stable_sort(levels, {}, &CycleLevel::peak);
    double total = 0;
    for (CycleLevel& level : levels) {
        total += level.share *= std::pow(level.factor, exponent);
    }
    std::vector<CycleLevel> classes;
    for (const CycleLevel& level : levels) {
        if (classes.empty() || classes.back().share >= 1 / class_count) {
            classes.push_back({level.factor, 0, level.peak});
        }
        CycleLevel& sum = classes.back();
        sum.share += level.share / total;
        const double part = sum.share > 0 ? level.share / total / sum.share : 1;
        sum = {std::lerp(sum.factor, level.factor, part), sum.share, std::lerp(sum.peak, level.peak, part)};
    }
    return classes;
}

/// Nothing grows unless the peak is above 0, and `largest_range` above the threshold.
Expr rate_above(const GrowthLaw& law, const Cycle& cycle, const Expr& largest_range) {
    return select(min(largest_range - law.threshold, cycle.peak) <= 0, 0, law.per_cycle(cycle));
}

}  // namespace

CyclesAtPoint::CyclesAtPoint(const Growth& growth, const CycleBlock& block, const FrontPoint& point)
    : block_(block), falls_(growth.peak.has_value()) {
    if (const auto& event = block.transient) {
        const Series k = event->k_at(point, growth.peak.value_or(Loads{}), event->thermal_at(point).stress);
        base_ = peak_of(k);
        range_ = block.event_factor * (base_ - trough_of(k));
        return;
    }
    base_ = block.record  ? point.total(steady_loads(growth, block))
            : growth.peak ? point.total(*growth.peak)
                          : point.residual();
    set_swing(point.primary(block.range));
}

CyclesAtPoint::CyclesAtPoint(const CycleBlock& block, bool falls, const Expr& swing, Expr base)
    : block_(block), falls_(falls), base_(std::move(base)) {
    set_swing(swing);
}

/// Where a range of load closes the crack, the top of K is at the other end of the cycle.
void CyclesAtPoint::set_swing(const Expr& swing) {
    swing_ = swing;
    range_ = abs(swing);
    rise_ = falls_ || block_.record ? -min(swing, 0) : max(swing, 0);
    per_peak_ = block_.record ? swing : 0;
}

Expr CyclesAtPoint::mean_rate(const GrowthLaw& law) const {
    const std::optional<Expr> quick = quick_mean_rate(*this, law);
    return quick ? *quick : general_rate(law);
}

Expr CyclesAtPoint::general_rate(const GrowthLaw& law) const {
    const bool has_fixed_slopes =
        !law.lines.empty() &&
        std::ranges::all_of(law.lines, [](const PowerLaw& line) { return line.exponent.is_constant(); });
    if (!block_.weibull_shape && block_.levels.size() > 1 && has_fixed_slopes) {
        return mean_of_lines(law);
    }
    if (!block_.weibull_shape) {
        return mean_of_levels(law);
    }
    const WeibullSpectrum spectrum{range_, *block_.weibull_shape, least_range(law)};
    if (const auto mean = mean_of_range_law(law, spectrum)) {
        return unless_shut(*mean);
    }
    return mean_by_quadrature(law, spectrum, knees_of(law), block_.largest, [&](const Expr& log_factor) {
        const Cycle cycle = cycle_at(exp(log_factor), log_factor);
        return rate_above(law, cycle, cycle.range);
    });
}

Expr CyclesAtPoint::mean_of_levels(const GrowthLaw& law) const {
    const Expr least = factor_for(law.threshold);
    Expr sum = 0;
    for (const CycleLevel& level : block_.levels) {
        if (level.factor > 0) {
            const Cycle cycle = cycle_at(level.factor, std::log(level.factor), level.peak);
            sum += level.share *
                   (level.fades_to > 0 && !least.is(0)
                        ? share_above(level, least) * rate_above(law, cycle, level.fades_to * range_)
                        : rate_above(law, cycle, cycle.range));
        }
    }
    return sum;
}

Expr CyclesAtPoint::mean_of_lines(const GrowthLaw& law) const {
    // Only the levels of a record have peaks of their own. Other cycles are shut up to some range.
    const Expr least = block_.record ? law.threshold : least_range(law);
    // A table serves for the groups of a long block, but not for those at which the rate jumps.
    const bool gains = (law.knee || !least.is(0)) && !is_parted_by_peak(block_.levels);
    std::vector<CycleLevel> tabulated;
    std::vector<CycleLevel> others;
    for (const CycleLevel& level : block_.levels) {
        const bool is_smooth = level.fades_to > 0 || (block_.record && least.is(0) && level.factor > 0);
        (gains && is_smooth ? tabulated : others).push_back(level);
    }
    Expr sum = 0;
    if (tabulated.size() < least_tabulated) {
        others = block_.levels;
    } else {
        Expr open_share = 0;
        for (const CycleLevel& some : classes_of_peak(tabulated, law.lines.back().exponent.value())) {
            open_share += some.share * is_open(some);
        }
        sum = open_share * sum_of_lines(law, tabulated, range_, least);
    }
    sum += lines_one_by_one(law, others, factor_for(least));
    return block_.record ? sum : unless_shut(sum);
}

Expr CyclesAtPoint::lines_one_by_one(const GrowthLaw& law, const std::vector<CycleLevel>& levels,
                                     const Expr& least_factor) const {
    // A single line's power of the range multiplies the whole sum.
    const bool is_single = law.lines.size() == 1;
    std::vector<Expr> at_unit_factor;
    at_unit_factor.reserve(law.lines.size());
    for (const PowerLaw& line : law.lines) {
        at_unit_factor.push_back(line(range_));
    }
    Expr sum = 0;
    for (const CycleLevel& level : levels) {
        std::optional<Expr> lowest;
        for (std::size_t i = 0; i < law.lines.size(); ++i) {
            const Expr rate = level.share * std::pow(level.factor, law.lines[i].exponent.value()) *
                              (is_single ? 1 : at_unit_factor[i]);
            lowest = lowest ? min(*lowest, rate) : rate;
        }
        sum += share_above(level, least_factor) * is_open(level) * lowest.value_or(0);
    }
    return is_single ? sum * at_unit_factor.front() : sum;
}

Expr CyclesAtPoint::is_open(const CycleLevel& level) const {
    if (!block_.record) {
        return 1;
    }
    // With no other stress, only the sign of the peak counts, and the levels then share one test of it.
    return (base_.is(0) && level.peak >= level.factor
                ? per_peak_
                : base_ + level.factor * rise_ + level.peak * per_peak_) > 0;
}

Cycle CyclesAtPoint::cycle_at(const Expr& factor, const Expr& log_factor, double peak) const {
    return {factor * range_, base_ + factor * rise_ + peak * per_peak_, range_, log_factor};
}

Expr CyclesAtPoint::unless_shut(const Expr& rate) const { return select(max(base_, rise_) <= 0, 0, rate); }

std::vector<Expr> CyclesAtPoint::knees_of(const GrowthLaw& law) const {
    if (law.knees) {
        return law.knees(base_, factor_for(rise_));
    }
    return law.knee ? std::vector{*law.knee} : std::vector<Expr>{};
}

Expr CyclesAtPoint::factor_for(const Expr& range) const {
    return range.is(0) ? range : select(range_ > 0, range / range_, 0);
}

Expr CyclesAtPoint::least_range(const GrowthLaw& law) const {
    // The peak rises with the whole range, or not at all.
    return base_.is(0) ? law.threshold : max(law.threshold, select(rise_ > 0, -base_, 0));
}

}  // namespace flawcast::fracture
