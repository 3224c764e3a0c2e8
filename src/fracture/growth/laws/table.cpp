// da/dN from a table against dK: straight lines on logarithmic axes, whatever R is.
#include <cmath>

#include "fracture/growth/law.hpp"

namespace flawcast::fracture {

GrowthLaw tabulated_law(LawInputs& inputs) {
    const std::vector<RatePoint> points = inputs.rate_table();
    const auto rate = [points](const Cycle& cycle) {
        const Expr x = log(cycle.range);
        Expr log_rate = std::log(points.front().rate);
        double slope_before = 0;
        for (std::size_t i = 0; i + 1 < points.size(); ++i) {
            const double slope = std::log(points[i + 1].rate / points[i].rate) /
                                 std::log(points[i + 1].range / points[i].range);
            const Expr beyond = x - std::log(points[i].range);
            log_rate += (slope - slope_before) * (i == 0 ? beyond : max(beyond, 0));
            slope_before = slope;
        }
        return exp(log_rate);
    };
    return {.per_cycle = rate,
            .threshold = read_threshold(inputs),
            .assumption = "Beyond the ends of the growth table, its first and last slopes continue.",
            .has_other_knees = points.size() > 2};
}

}  // namespace flawcast::fracture
