#include "thermal/piecewise_linear.hpp"

#include <algorithm>
#include <utility>

#include "base/contract.hpp"

namespace flawcast::thermal {

PiecewiseLinear::PiecewiseLinear(std::vector<Point> points) : points_(std::move(points)) {
    FLAWCAST_EXPECT(!points_.empty());
    FLAWCAST_EXPECT(std::ranges::adjacent_find(points_, std::ranges::greater_equal(), &Point::x) ==
                    points_.end());
}

double PiecewiseLinear::operator()(double x) const {
    if (x >= points_.back().x) {
        return points_.back().y;
    }
    if (!(x > points_.front().x)) {
        return points_.front().y;
    }
    const auto after = std::ranges::upper_bound(points_, x, {}, &Point::x);
    const Point& before = *(after - 1);
    return before.y + (after->y - before.y) * (x - before.x) / (after->x - before.x);
}

double PiecewiseLinear::least() const { return std::ranges::min(points_, {}, &Point::y).y; }

double PiecewiseLinear::greatest() const { return std::ranges::max(points_, {}, &Point::y).y; }

}  // namespace flawcast::thermal
