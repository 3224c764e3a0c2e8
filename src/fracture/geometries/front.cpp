#include "fracture/geometries/front.hpp"

#include <cmath>

#include "base/contract.hpp"

namespace flawcast::fracture {

FrontPoint FrontPoint::named(std::string_view new_name, SemiAxis axis) const {
    FrontPoint point = *this;
    point.name = new_name;
    point.drives = axis;
    return point;
}

Expr Ratio::is_outside() const {
    // A ratio meant to lie on a limit must not fall outside it by rounding.
    constexpr double slack = 1e-9;
    const Expr below = std::isfinite(lowest) ? value < lowest * (1 - slack) : 0;
    const Expr above = std::isfinite(highest) ? value > highest * (1 + slack) : 0;
    return either(below, above);
}

Front Front::of_ellipse(const FrontPoint& deepest, const FrontPoint& surface, std::vector<Ratio> ratios) {
    return {{deepest, surface.named("surface", SemiAxis::half_length)}, std::move(ratios)};
}

Expr Front::largest_k(const Loads& loads) const {
    FLAWCAST_EXPECT(!points.empty());
    Expr k = points.front().total(loads);
    for (std::size_t i = 1; i < points.size(); ++i) {
        k = max(k, points[i].total(loads));
    }
    return k;
}

}  // namespace flawcast::fracture
