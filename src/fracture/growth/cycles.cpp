// In a Weibull spectrum, w = factor^(shape / 2) has the density 2 w exp(-w^2).
#include "fracture/growth/cycles.hpp"

#include <algorithm>
#include <cmath>

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/gamma.hpp>

namespace flawcast::fracture {
namespace {

/// Cycles beyond this w are too rare to move a crack.
constexpr double farthest_position = 15;
/// The moments of higher orders overflow.
constexpr double highest_moment = 60;

Expr position_of(const Expr& factor, const Expr& shape) {
    return min(pow(factor, shape / 2), farthest_position);
}

/// The mean of w^(2 order) over the cycles beyond w: the upper incomplete gamma function of 1 + order at w^2.
Expr moment_beyond(double order, const Expr& w) {
    using Policy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
    const auto share_beyond = [order](double at) {
        return boost::math::gamma_q(1 + order, at * at, Policy{});
    };
    const double whole = std::tgamma(1 + order);
    if (w.is_constant()) {
        return whole * share_beyond(w.value());
    }
    const numerics::SplineTable smooth_part({{0, farthest_position, 256}}, 1, [&](auto point, auto channels) {
        channels[0] = std::log(share_beyond(point[0])) + point[0] * point[0];
    });
    return whole * exp(smooth_part({w}).front() - square(w));
}

}  // namespace

CyclesAtPoint::CyclesAtPoint(const Growth& growth, const CycleBlock& block, const FrontPoint& point)
    : block_(block) {
    // Where a range of load closes the crack, the top of K is at the other end of the cycle.
    const Expr swing = point.primary(block.range);
    range_ = abs(swing);
    base_ = growth.peak ? point.total(*growth.peak) : point.residual();
    rise_ = growth.peak ? -min(swing, 0) : max(swing, 0);
}

Expr CyclesAtPoint::mean_rate(const GrowthLaw& law) const {
    if (!block_.weibull_shape) {
        Expr sum = 0;
        for (const CycleLevel& level : block_.levels) {
            sum += level.share * rate(law, level.factor);
        }
        return sum;
    }
    const Expr& shape = *block_.weibull_shape;
    const auto has_moment = [&](const PowerLaw& line) {
        const Expr order = line.exponent / shape;
        return order.is_constant() && order.value() <= highest_moment;
    };
    const bool has_moments = shape.is_constant() && !law.lines.empty() &&
                             std::all_of(law.lines.begin(), law.lines.end(), has_moment);
    return has_moments ? rate_by_moments(law, shape.value()) : rate_by_quadrature(law, shape);
}

Expr CyclesAtPoint::rate(const GrowthLaw& law, const Expr& factor) const {
    const Cycle cycle{factor * range_, base_ + factor * rise_};
    return select(min(cycle.range - law.threshold, cycle.peak) <= 0, 0, law.per_cycle(cycle));
}

/// The steeper line holds below the knee, and the other above it.
Expr CyclesAtPoint::rate_by_moments(const GrowthLaw& law, double shape) const {
    const auto [flat, steep] = std::minmax_element(
        law.lines.begin(), law.lines.end(),
        [](const PowerLaw& a, const PowerLaw& b) { return a.exponent.value() < b.exponent.value(); });
    const auto moment = [&](const PowerLaw& line, const Expr& w) {
        return moment_beyond(line.exponent.value() / shape, w);
    };
    const Expr first = position_of(least_factor(law), shape);
    Expr mean = min((*flat)(range_), (*steep)(range_)) * moment(*flat, first);
    if (law.knee && flat->exponent.value() < steep->exponent.value()) {
        const Expr knee = max(position_of(factor_for(*law.knee), shape), first);
        mean = (*steep)(range_)*max(moment(*steep, first) - moment(*steep, knee), 0) +
               (*flat)(range_)*moment(*flat, knee);
    }
    return select(max(base_, rise_) <= 0, 0, mean);
}

/// The integrand is a bell in w whatever the shape. Gauss's rule is used between the threshold, the knee and
/// the far tail.
Expr CyclesAtPoint::rate_by_quadrature(const GrowthLaw& law, const Expr& shape) const {
    using Rule = boost::math::quadrature::gauss<double, 20>;
    constexpr double tail = 60;

    const Expr first = position_of(least_factor(law), shape);
    const Expr last = sqrt(square(first) + tail);
    std::vector<Expr> edges{first};
    if (law.knee) {
        edges.push_back(clamp(position_of(factor_for(*law.knee), shape), first, last));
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
                const Expr factor = min(pow(w, 2 / shape), law.has_instability ? block_.largest : infinity);
                sum += 2 * Rule::weights()[node] * half * w * exp(-square(w)) * rate(law, factor);
            }
        }
    }
    return sum;
}

Expr CyclesAtPoint::factor_for(const Expr& range) const { return select(range_ > 0, range / range_, 0); }

Expr CyclesAtPoint::least_factor(const GrowthLaw& law) const {
    return max(factor_for(law.threshold), select(rise_ > 0, max(-base_, 0) / rise_, 0));
}

}  // namespace flawcast::fracture
