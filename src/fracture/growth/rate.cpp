#include "fracture/growth/rate.hpp"

#include "fracture/growth/cycles.hpp"

namespace flawcast::fracture {

Expr share_above(const CycleLevel& level, const Expr& least) {
    const double width = level.fades_to - level.fades_from;
    return width > 0 ? clamp(least * (-1 / width) + level.fades_to / width, 0, 1) : least < level.factor;
}

Loads steady_loads(const Growth& growth, const CycleBlock& block) {
    Loads steady = growth.peak.value_or(Loads{});
    if (block.record) {
        steady.*block.record->member = 0;
    }
    return steady;
}

Expr growth_rate(const Growth& growth, const FrontPoint& point, const Loads& sustained) {
    Expr rate = 0;
    for (const GrowthLaw& law : growth.laws) {
        if (law.per_year) {
            const Expr k = point.total(sustained);
            rate += law.factor * select(k <= law.threshold, 0, law.per_year(k));
            continue;
        }
        for (const CycleBlock& block : growth.cycles) {
            rate += law.factor * block.rate * CyclesAtPoint(growth, block, point).mean_rate(law);
        }
    }
    return rate;
}

GrowthRates growth_rates(const Growth& growth, const Front& front, const Loads& sustained) {
    std::optional<Expr> size;
    std::optional<Expr> half_length;
    for (const FrontPoint& point : front.points) {
        std::optional<Expr>& fastest = point.drives == SemiAxis::size ? size : half_length;
        const Expr rate = growth_rate(growth, point, sustained);
        fastest = fastest ? max(*fastest, rate) : rate;
    }
    const Expr deepening = size.value_or(0);
    return {deepening,
            front.kept_aspect_ratio ? deepening / *front.kept_aspect_ratio : half_length.value_or(deepening)};
}

}  // namespace flawcast::fracture
