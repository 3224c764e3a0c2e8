#include "numerics/batch_roots.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/estimate.hpp"

namespace flawcast::numerics {
namespace {

/// Every third step may be a bisection, and fifty of those exhaust a double.
constexpr int most_root_steps = 150;
constexpr int steps_to_halve = 3;

/// The search of one draw. `newer` is the end that moved last.
struct RootSearch {
    std::uint32_t draw = 0;
    double older = 0;
    double older_value = 0;
    double newer = 0;
    double newer_value = 0;
    double resolution = 0;
    double earlier_width = 0;

    double width() const { return std::abs(newer - older); }

    double next_point(int step) {
        const double secant = newer - newer_value * ((newer - older) / (newer_value - older_value));
        bool bisects = !(std::min(older, newer) < secant && secant < std::max(older, newer));
        if (step > 0 && step % steps_to_halve == 0) {
            bisects = bisects || width() > earlier_width / 2;
            earlier_width = bisects ? width() / 2 : width();
        }
        return bisects ? (older + newer) / 2 : secant;
    }

    void narrow(double x, double value) {
        if ((value > 0) == (newer_value > 0)) {
            const double scale = 1 - value / newer_value;
            older_value *= scale > 0 ? scale : 0.5;
        } else {
            older = newer;
            older_value = newer_value;
        }
        newer = x;
        newer_value = value;
    }
};

}  // namespace

Column find_roots(const ColumnFunction& function, const BracketEnd& first, const BracketEnd& second,
                  std::size_t count) {
    std::vector<RootSearch> open;
    Column roots;
    roots.fill(undefined);
    for (std::uint32_t i = 0; i < count; ++i) {
        if ((first.value[i] > 0) != (second.value[i] > 0)) {
            const double width = std::abs(second.x[i] - first.x[i]);
            open.push_back(
                {i, first.x[i], first.value[i], second.x[i], second.value[i], 1e-15 * width, width});
        }
    }
    std::vector<std::uint32_t> draws;
    Column points = first.x;
    Column values = first.value;
    for (int step = 0; step < most_root_steps && !open.empty(); ++step) {
        draws.clear();
        for (RootSearch& search : open) {
            draws.push_back(search.draw);
            roots[search.draw] = points[search.draw] = search.next_point(step);
        }
        function(points, draws, values);
        for (RootSearch& search : open) {
            search.narrow(points[search.draw], values[search.draw]);
        }
        std::erase_if(open, [&](const RootSearch& search) {
            return values[search.draw] == 0 || search.width() <= search.resolution;
        });
    }
    return roots;
}

}  // namespace flawcast::numerics
