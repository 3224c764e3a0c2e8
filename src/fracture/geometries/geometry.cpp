#include "fracture/geometries/geometry.hpp"

#include <algorithm>

namespace flawcast::fracture {

bool Geometry::takes(const LoadKind& load) const {
    return std::find(facts_.loads.begin(), facts_.loads.end(), load.key) != facts_.loads.end();
}

std::optional<Expr> Geometry::front_length(const Crack& crack) const {
    if (!facts_.elliptical) {
        return facts_.straight_front;
    }
    // Ramanujan's second formula for the perimeter is within 0.04 % for an ellipse of any shape.
    const Expr a = max(crack.size, tiny);
    const Expr c = max(crack.half_length, tiny);
    const Expr h = 3 * square((a - c) / (a + c));
    return facts_.ellipse_quarters * pi / 4 * (a + c) * (1 + h / (10 + sqrt(4 - h)));
}

Expr root_pi_a(const Expr& size) { return sqrt(pi / mm_per_m * size); }

}  // namespace flawcast::fracture
