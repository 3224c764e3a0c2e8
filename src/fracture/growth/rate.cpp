#include "fracture/growth/rate.hpp"

#include "fracture/growth/cycles.hpp"

namespace flawcast::fracture {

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

Loads peak_loads(const Component& component, const std::vector<CycleBlock>& cycles, const Front& front) {
    if (component.has_loads || cycles.empty()) {
        return component.loads;
    }
    Loads peak;
    Expr largest_k = -infinity;
    for (const CycleBlock& block : cycles) {
        const Loads top = block.largest * block.range;
        Expr k = -infinity;
        for (const FrontPoint& point : points_at_risk(component, front, top)) {
            k = max(k, point.total(top));
        }
        const Expr is_larger = &block == &cycles.front() ? 1 : k > largest_k;
        for (const LoadKind& load : load_kinds) {
            peak.*load.member = select(is_larger, top.*load.member, peak.*load.member);
        }
        largest_k = max(largest_k, k);
    }
    return peak;
}

}  // namespace flawcast::fracture
