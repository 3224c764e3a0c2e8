#include "thermal/heat_balance.hpp"

#include <algorithm>
#include <cmath>

#include "base/contract.hpp"

namespace flawcast::thermal {
namespace {

constexpr double metres_per_mm = 1e-3;

/// The logarithm of the last cell's width over the first's.
constexpr double grading = 4;

/// A shock starts as a skin that no mesh resolves and no crack feels. Within this share of the wall from the
/// wetted face, errors count in proportion to their depth.
constexpr double skin_share = 0.01;

bool has_constant_properties(const Metal& metal) {
    return metal.conductivity.is_constant() && metal.density.is_constant() &&
           metal.specific_heat.is_constant();
}

}  // namespace

std::vector<double> graded_depths(const Wall& wall, std::size_t cells) {
    const auto position_of = [&](double depth) {
        return std::log1p(depth / wall.thickness * std::expm1(grading)) / grading;
    };
    std::vector<double> depths{0};
    const auto fill_to = [&](double end) {
        const double first = position_of(depths.back());
        const double span = position_of(end) - first;
        const auto count =
            std::max(static_cast<std::size_t>(std::ceil(span * static_cast<double>(cells))), cells / 16);
        for (std::size_t i = 1; i < count; ++i) {
            const double position = first + span * static_cast<double>(i) / static_cast<double>(count);
            depths.push_back(wall.thickness * std::expm1(grading * position) / std::expm1(grading));
        }
        depths.push_back(end);
    };
    if (wall.cladding) {
        FLAWCAST_EXPECT(0 < wall.cladding->thickness && wall.cladding->thickness < wall.thickness);
        fill_to(wall.cladding->thickness);
    }
    fill_to(wall.thickness);
    return depths;
}

HeatBalance::HeatBalance(const Wall& wall, const Exposure& exposure, const std::vector<double>& depths)
    : wall_(wall),
      exposure_(exposure),
      depths_(depths),
      properties_vary_(!has_constant_properties(wall.base) ||
                       (wall.cladding && !has_constant_properties(wall.cladding->metal))),
      conductances_(depths.size()),
      capacities_(depths.size()),
      eliminated_(depths.size()) {
    take_properties(std::vector(depths.size(), exposure.initial_temperature));
}

void HeatBalance::take_properties(const std::vector<double>& temperatures) {
    const double curvature = wall_.shape == Shape::pipe ? 1 / wall_.inner_radius : 0;
    capacities_[0] = 0;
    for (std::size_t i = 0; i + 1 < depths_.size(); ++i) {
        const double middle = (depths_[i] + depths_[i + 1]) / 2;
        const double width = depths_[i + 1] - depths_[i];
        const double temperature = (temperatures[i] + temperatures[i + 1]) / 2;
        const Metal& metal = wall_.metal_at(middle);
        conductances_[i] =
            metal.conductivity(temperature) * (1 + curvature * middle) / (metres_per_mm * width);
        const double half =
            metal.density(temperature) * metal.specific_heat(temperature) * metres_per_mm * width / 2;
        capacities_[i] += half * (1 + curvature * (middle - width / 4));
        capacities_[i + 1] = half * (1 + curvature * (middle + width / 4));
    }
}

// Thomas's algorithm. `inward` and `source` are what the fluid and the nodes so far come to, seen from the
// next node: a conductance to a known temperature. In that form no two large numbers are subtracted.
void HeatBalance::implicit_euler(std::vector<double>& temperatures, double end, double length) {
    if (properties_vary_) {
        take_properties(temperatures);
    }
    const double rate = 1 / length;
    double inward = exposure_.film_coefficient(end);
    double source = inward * exposure_.fluid_temperature(end);
    for (std::size_t i = 0; i < temperatures.size(); ++i) {
        const double storage = capacities_[i] * rate;
        const double over_pivot = 1 / (inward + (storage + conductances_[i]));
        temperatures[i] = (source + storage * temperatures[i]) * over_pivot;
        eliminated_[i] = conductances_[i] * over_pivot;
        inward = (inward + storage) * eliminated_[i];
        source = conductances_[i] * temperatures[i];
    }
    for (std::size_t i = temperatures.size() - 1; i-- > 0;) {
        temperatures[i] += eliminated_[i] * temperatures[i + 1];
    }
}

HeatBalance::Step HeatBalance::step(const std::vector<double>& temperatures, double time, double length) {
    FLAWCAST_EXPECT(temperatures.size() == depths_.size() && length > 0);
    const auto in_parts = [&](int parts) {
        std::vector<double> result = temperatures;
        for (int part = 1; part <= parts; ++part) {
            implicit_euler(result, time + length * part / parts, length / parts);
        }
        return result;
    };
    const std::vector<double> one = in_parts(1);
    const std::vector<double> two = in_parts(2);
    Step step{in_parts(3)};
    for (std::size_t i = 0; i < depths_.size(); ++i) {
        const double second_order = 3 * step.temperatures[i] - 2 * two[i];
        const double correction = (second_order - (2 * two[i] - one[i])) / 2;
        step.temperatures[i] = second_order + correction;
        step.error = std::max(step.error, weight_of_error(i) * std::abs(correction));
    }
    return step;
}

double HeatBalance::mesh_error(const std::vector<double>& temperatures) const {
    double error = 0;
    for (std::size_t i = 1; i + 1 < depths_.size(); ++i) {
        // The slope does change at the interface.
        if (depths_[i] != wall_.cladding_thickness()) {
            const double before = depths_[i] - depths_[i - 1];
            const double after = depths_[i + 1] - depths_[i];
            const double bend = (temperatures[i + 1] - temperatures[i]) / after -
                                (temperatures[i] - temperatures[i - 1]) / before;
            error = std::max(error, weight_of_error(i) * std::abs(bend) * (before + after) / 16);
        }
    }
    return error;
}

double HeatBalance::weight_of_error(std::size_t node) const {
    return std::min(depths_[node] / (skin_share * wall_.thickness), 1.0);
}

}  // namespace flawcast::thermal
