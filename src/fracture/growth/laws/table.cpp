// da/dN from a table against dK: straight lines on logarithmic axes, whatever R is.
#include <algorithm>
#include <cmath>

#include "fracture/growth/law.hpp"

namespace flawcast::fracture {

double slope_between(const RatePoint& a, const RatePoint& b) {
    return std::log(b.rate / a.rate) / std::log(b.range / a.range);
}

GrowthLaw tabulated_law(LawInputs& inputs) {
    const std::vector<RatePoint> points = inputs.rate_table();
    const auto rate = [points](const Cycle& cycle) {
        const Expr x = cycle.log_range();
        Expr log_rate = std::log(points.front().rate);
        double slope_before = 0;
        for (std::size_t i = 0; i + 1 < points.size(); ++i) {
            const double slope = slope_between(points[i], points[i + 1]);
            const Expr beyond = x - std::log(points[i].range);
            log_rate += (slope - slope_before) * (i == 0 ? beyond : max(beyond, 0));
            slope_before = slope;
        }
        return exp(log_rate);
    };
    double steepest = 0;
    for (std::size_t line = 0; line + 1 < points.size(); ++line) {
        steepest = std::max(steepest, slope_between(points[line], points[line + 1]));
    }
    // A long table is smooth, or nearly, so some of its points serve as well as all.
    constexpr std::size_t most_knees = 24;
    std::vector<Expr> knees;
    for (std::size_t i = 0; i + 1 < points.size(); i += 1 + (points.size() - 2) / most_knees) {
        knees.emplace_back(points[i].range);
    }
    return {.per_cycle = rate,
            .threshold = read_threshold(inputs),
            .assumption = "Beyond the ends of the growth table, its first and last slopes continue.",
            .steepest_slope = steepest,
            .points = points,
            .knees = [knees](const Expr&, const Expr&) { return knees; }};
}

}  // namespace flawcast::fracture
