#include "fracture/growth/cycles.hpp"

#include <algorithm>
#include <cmath>

#include "fracture/growth/weibull_mean.hpp"
#include "fracture/transient/transient.hpp"

namespace flawcast::fracture {

CyclesAtPoint::CyclesAtPoint(const Growth& growth, const CycleBlock& block, const FrontPoint& point)
    : block_(block) {
    if (const auto& event = block.transient) {
        const Series k = event->k_at(point, growth.peak.value_or(Loads{}), event->thermal_at(point).stress);
        base_ = peak_of(k);
        range_ = block.event_factor * (base_ - trough_of(k));
        return;
    }
    // Where a range of load closes the crack, the top of K is at the other end of the cycle.
    const Expr swing = point.primary(block.range);
    range_ = abs(swing);
    base_ = growth.peak ? point.total(*growth.peak) : point.residual();
    rise_ = growth.peak ? -min(swing, 0) : max(swing, 0);
    if (block.record) {
        base_ = point.total(steady_loads(growth, block));
        rise_ = -min(swing, 0);
        per_peak_ = swing;
    }
}

Expr CyclesAtPoint::mean_rate(const GrowthLaw& law) const {
    const bool has_fixed_slopes =
        !law.lines.empty() &&
        std::ranges::all_of(law.lines, [](const PowerLaw& line) { return line.exponent.is_constant(); });
    if (!block_.weibull_shape && block_.levels.size() > 1 && has_fixed_slopes) {
        return mean_of_lines(law);
    }
    if (!block_.weibull_shape) {
        Expr sum = 0;
        for (const CycleLevel& level : block_.levels) {
            sum += level.share * rate(law, level.factor, level.peak);
        }
        return sum;
    }
    const WeibullSpectrum spectrum{range_, *block_.weibull_shape, least_factor(law)};
    if (const auto mean = mean_of_range_law(law, spectrum)) {
        return select(max(base_, rise_) <= 0, 0, *mean);
    }
    return mean_by_quadrature(law, spectrum, knees_of(law), block_.largest,
                              [&](const Expr& factor) { return rate(law, factor); });
}

Expr CyclesAtPoint::mean_of_lines(const GrowthLaw& law) const {
    std::vector<Expr> at_unit_range;
    at_unit_range.reserve(law.lines.size());
    for (const PowerLaw& line : law.lines) {
        at_unit_range.push_back(line(range_));
    }
    Expr sum = 0;
    for (const CycleLevel& level : block_.levels) {
        if (level.factor == 0) {
            continue;
        }
        std::optional<Expr> lowest;
        for (std::size_t i = 0; i < law.lines.size(); ++i) {
            const Expr rate =
                level.share * std::pow(level.factor, law.lines[i].exponent.value()) * at_unit_range[i];
            lowest = lowest ? min(*lowest, rate) : rate;
        }
        // With no other stress, only the sign of the peak counts, and the levels then share one test of it.
        const Expr peak = base_.is(0) && block_.record && level.peak >= level.factor ? per_peak_
                          : base_.is(0) && !block_.record
                              ? rise_
                              : base_ + level.factor * rise_ + level.peak * per_peak_;
        sum += select(range_ <= law.threshold / level.factor, 0, select(peak <= 0, 0, lowest.value_or(0)));
    }
    return sum;
}

Expr CyclesAtPoint::rate(const GrowthLaw& law, const Expr& factor, double peak) const {
    const Cycle cycle{factor * range_, base_ + factor * rise_ + peak * per_peak_};
    return select(min(cycle.range - law.threshold, cycle.peak) <= 0, 0, law.per_cycle(cycle));
}

std::vector<Expr> CyclesAtPoint::knees_of(const GrowthLaw& law) const {
    if (law.knees) {
        return law.knees(base_, factor_for(rise_));
    }
    return law.knee ? std::vector{*law.knee} : std::vector<Expr>{};
}

Expr CyclesAtPoint::factor_for(const Expr& range) const { return select(range_ > 0, range / range_, 0); }

Expr CyclesAtPoint::least_factor(const GrowthLaw& law) const {
    return max(factor_for(law.threshold), select(rise_ > 0, max(-base_, 0) / rise_, 0));
}

}  // namespace flawcast::fracture
