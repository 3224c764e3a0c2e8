#include "fracture/growth_rate.hpp"

#include <boost/math/quadrature/gauss.hpp>

namespace flawcast::fracture {
namespace {

/// The cycles of one block at one point of the front.
class BlockAtPoint {
public:
    BlockAtPoint(const Growth& growth, const CycleBlock& block, const FrontPoint& point) {
        // Where a range of load closes the crack, the top of K is at the other end of the cycle.
        const Expr swing = point.primary(block.range);
        range_ = abs(swing);
        base_ = growth.peak ? point.total(*growth.peak) : point.residual();
        rise_ = max(growth.peak ? -swing : swing, 0);
    }

    Expr rate(const GrowthLaw& law, const Expr& factor) const {
        const Cycle cycle{factor * range_, base_ + factor * rise_};
        return select(min(cycle.range - law.threshold, cycle.peak) <= 0, 0, law.per_cycle(cycle));
    }

    /// The factor on the block's range that gives this range of K.
    Expr factor_for(const Expr& range) const { return select(range_ > 0, range / range_, 0); }
    /// The factor up to which the peak is not above 0.
    Expr closing_factor() const { return select(rise_ > 0, max(-base_, 0) / rise_, 0); }

private:
    Expr range_;
    Expr base_;
    Expr rise_;
};

/// The mean rate over Weibull ranges. With w^2 = factor^shape, the density is 2 w exp(-w^2), and the
/// integrand is a bell whatever the shape. Gauss's rule is used between the threshold, the knee and the far
/// tail.
Expr spectrum_rate(const BlockAtPoint& cycles, const CycleBlock& block, const GrowthLaw& law) {
    using Rule = boost::math::quadrature::gauss<double, 20>;
    constexpr double tail = 60;
    constexpr double farthest = 30;
    const Expr& shape = *block.weibull_shape;
    const auto w_of = [&](const Expr& factor) { return min(pow(factor, shape / 2), farthest); };

    const Expr first = w_of(max(cycles.factor_for(law.threshold), cycles.closing_factor()));
    const Expr last = sqrt(square(first) + tail);
    std::vector<Expr> edges{first};
    if (law.knee) {
        edges.push_back(clamp(w_of(cycles.factor_for(*law.knee)), first, last));
    } else if (law.has_other_knees || law.has_instability) {
        for (const double share : {0.1, 0.2, 0.3, 0.4, 0.55}) {
            edges.push_back(first + share * (last - first));
        }
    }
    edges.push_back(last);

    Expr sum = 0;
    for (std::size_t panel = 0; panel + 1 < edges.size(); ++panel) {
        const Expr half = (edges[panel + 1] - edges[panel]) / 2;
        const Expr middle = edges[panel] + half;
        for (std::size_t node = 0; node < Rule::abscissa().size(); ++node) {
            for (const double side : {-1.0, 1.0}) {
                const Expr w = middle + side * Rule::abscissa()[node] * half;
                // An endless tail would always hold a cycle that is unstable.
                const Expr factor = min(pow(w, 2 / shape), law.has_instability ? block.largest : infinity);
                sum += 2 * Rule::weights()[node] * half * w * exp(-square(w)) * cycles.rate(law, factor);
            }
        }
    }
    return sum;
}

Expr mean_rate(const BlockAtPoint& cycles, const CycleBlock& block, const GrowthLaw& law) {
    if (block.weibull_shape) {
        return spectrum_rate(cycles, block, law);
    }
    Expr sum = 0;
    for (const CycleLevel& level : block.levels) {
        sum += level.share * cycles.rate(law, level.factor);
    }
    return sum;
}

}  // namespace

Expr growth_rate(const Growth& growth, const FrontPoint& point, const Loads& sustained) {
    Expr rate = 0;
    for (const GrowthLaw& law : growth.laws) {
        if (law.per_year) {
            const Expr k = point.total(sustained);
            rate += select(k <= law.threshold, 0, law.per_year(k));
            continue;
        }
        for (const CycleBlock& block : growth.cycles) {
            rate += block.rate * mean_rate(BlockAtPoint(growth, block, point), block, law);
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
