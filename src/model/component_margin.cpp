#include "model/component_margin.hpp"

#include <algorithm>
#include <cmath>

#include "fracture/failure/verdict.hpp"

namespace flawcast::model {
namespace {

using numerics::Expr;

/// In standard deviations, for a margin that no ray of that length brings to 0.
constexpr double out_of_reach = 24;

/// The unit vector along which the margin falls fastest from the medians; all 0 if it is level there.
std::vector<double> steepest_fall(const Expr& margin, double at_medians, const random::InputSpace& space) {
    const std::vector<std::size_t> slots = slots_of(margin);
    std::vector<double> direction(space.size());
    double squares = 0;
    for (std::size_t i = 0; i < space.size(); ++i) {
        if (space.is_correlated(i) || std::binary_search(slots.begin(), slots.end(), i)) {
            std::vector<double> point(space.size());
            point[i] = 0.5;
            direction[i] = at_medians - value_at(margin, space.values_at(point));
            squares += direction[i] * direction[i];
        }
    }
    for (double& component : direction) {
        component = squares > 0 ? component / std::sqrt(squares) : 0;
    }
    return direction;
}

}  // namespace

double distance_to_failure(const Expr& margin, double at_medians, const random::InputSpace& space) {
    constexpr double stride = 1.5;
    constexpr int strides = 8;
    const std::vector<double> direction = steepest_fall(margin, at_medians, space);
    std::vector<double> point(space.size());
    double before = at_medians;
    for (int step = 0; step < strides; ++step) {
        for (std::size_t i = 0; i < point.size(); ++i) {
            point[i] += stride * direction[i];
        }
        const double after = value_at(margin, space.values_at(point));
        if (after <= 0 && std::isfinite(after)) {
            return stride * (step + before / (before - after));
        }
        before = after;
    }
    return out_of_reach;
}

Expr balanced_margin(const std::vector<Expr>& margins, const random::InputSpace& space) {
    std::vector<Expr> reachable = margins;
    std::erase_if(reachable, [](const Expr& margin) { return margin.is_constant() && margin.value() > 0; });
    if (reachable.size() < 2) {
        return fracture::least_margin(reachable.empty() ? margins : reachable);
    }

    const std::vector<double> medians = space.values_at(std::vector<double>(space.size()));
    std::vector<double> values;
    std::vector<double> distances;
    for (const Expr& margin : reachable) {
        values.push_back(value_at(margin, medians));
        if (!(values.back() > 0) || !std::isfinite(values.back())) {
            return fracture::least_margin(reachable);
        }
        distances.push_back(distance_to_failure(margin, values.back(), space));
        if (!(distances.back() > 0)) {
            return fracture::least_margin(reachable);
        }
    }

    // The nearest keeps its own scale.
    const auto nearest =
        static_cast<std::size_t>(std::min_element(distances.begin(), distances.end()) - distances.begin());
    for (std::size_t i = 0; i < reachable.size(); ++i) {
        reachable[i] *= distances[i] / distances[nearest] * (values[nearest] / values[i]);
    }
    return fracture::least_margin(reachable);
}

}  // namespace flawcast::model
