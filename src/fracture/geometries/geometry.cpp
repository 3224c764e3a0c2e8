#include "fracture/geometries/geometry.hpp"

#include <algorithm>
#include <cmath>

namespace flawcast::fracture {

Expr Ratio::is_outside() const {
    // A ratio meant to lie on a limit must not fall outside it by rounding.
    constexpr double slack = 1e-9;
    const Expr below = std::isfinite(lowest) ? value < lowest * (1 - slack) : 0;
    const Expr above = std::isfinite(highest) ? value > highest * (1 + slack) : 0;
    return either(below, above);
}

bool Geometry::takes(const LoadKind& load) const {
    return std::find(facts_.loads.begin(), facts_.loads.end(), load.key) != facts_.loads.end();
}

Expr root_pi_a(const Expr& size) { return sqrt(pi / mm_per_m * size); }

}  // namespace flawcast::fracture
