#include "thermal/conduction.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/contract.hpp"
#include "base/estimate.hpp"
#include "thermal/heat_balance.hpp"

namespace flawcast::thermal {
namespace {

constexpr std::size_t fewest_cells = 48;
/// Enough for a sudden change under an infinite film coefficient, at a hundredth of the usual tolerance.
constexpr std::size_t most_cells = 3072;

/// In K. An exposure with no span must not ask for an error below that of rounding.
constexpr double least_span = 1e-3;

/// The usual controller for an error of the third order, with a margin and with bounds on the change.
double next_length(double length, double error, double tolerance) {
    return length * (error > 0 ? std::clamp(0.85 * std::cbrt(tolerance / error), 0.1, 4.0) : 4);
}

}  // namespace

std::vector<double> corners_of(const Exposure& exposure) {
    std::vector<double> corners{exposure.duration};
    for (const PiecewiseLinear* history : {&exposure.fluid_temperature, &exposure.film_coefficient}) {
        for (const PiecewiseLinear::Point& point : history->points()) {
            if (0 < point.x && point.x < exposure.duration) {
                corners.push_back(point.x);
            }
        }
    }
    std::ranges::sort(corners);
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    return corners;
}

Conduction::Conduction(Wall wall, Exposure exposure, double tolerance)
    : wall_(std::move(wall)), exposure_(std::move(exposure)) {
    FLAWCAST_EXPECT(wall_.thickness > 0 && exposure_.duration > 0 && tolerance > 0);
    const double span = std::max(exposure_.fluid_temperature.greatest(), exposure_.initial_temperature) -
                        std::min(exposure_.fluid_temperature.least(), exposure_.initial_temperature);
    const double allowed = tolerance * std::max(span, least_span);
    for (std::size_t cells = fewest_cells;; cells *= 2) {
        depths_ = graded_depths(wall_, cells);
        if (march(allowed, cells < most_cells ? allowed : std::numeric_limits<double>::infinity())) {
            return;
        }
    }
}

bool Conduction::march(double step_tolerance, double mesh_tolerance) {
    HeatBalance balance(wall_, exposure_, depths_);
    times_ = {0};
    temperatures_ = {std::vector(depths_.size(), exposure_.initial_temperature)};
    // Below this, a step would be lost in the rounding of the time.
    const double shortest = 1e-13 * exposure_.duration;
    double length = 1e-3 * exposure_.duration;
    for (const double corner : corners_of(exposure_)) {
        while (times_.back() < corner) {
            const double time = times_.back();
            const double end = time + 1.1 * length < corner ? time + length : corner;
            HeatBalance::Step step = balance.step(temperatures_.back(), time, end - time);
            const bool accepted = step.error <= step_tolerance || length <= shortest;
            length = std::max(next_length(end - time, step.error, step_tolerance), shortest);
            if (accepted) {
                if (balance.mesh_error(step.temperatures) > mesh_tolerance) {
                    return false;
                }
                times_.push_back(end);
                temperatures_.push_back(std::move(step.temperatures));
            }
        }
    }
    return true;
}

std::vector<double> Conduction::temperatures(double time) const {
    FLAWCAST_EXPECT(0 <= time && time <= exposure_.duration);
    const auto before = static_cast<std::size_t>(std::ranges::upper_bound(times_, time) - times_.begin()) - 1;
    if (time == times_[before]) {
        return temperatures_[before];
    }
    return HeatBalance(wall_, exposure_, depths_)
        .step(temperatures_[before], times_[before], time - times_[before])
        .temperatures;
}

}  // namespace flawcast::thermal
