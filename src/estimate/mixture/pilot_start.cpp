#include "estimate/mixture/pilot_start.hpp"

#include <algorithm>

namespace flawcast::estimate {

std::vector<MixtureComponent> carried_over(std::vector<MixtureComponent> components, const Coordinates& from,
                                           const Coordinates& to) {
    const auto carried = [&](const Vector& old, double otherwise) {
        Vector values;
        for (const std::size_t coordinate : to) {
            const auto place = static_cast<std::size_t>(std::ranges::find(from, coordinate) - from.begin());
            values.push_back(place < from.size() ? old[place] : otherwise);
        }
        return values;
    };
    for (MixtureComponent& component : components) {
        Gaussian shape{carried(component.shape.mean, 0), carried(component.shape.scale, 1)};
        for (const auto& [old_direction, sd] : component.shape.stretches) {
            // A stretch keeps the part of it that is left, at right angles to those before it.
            Vector direction = carried(old_direction, 0);
            for (const Gaussian::Stretch& earlier : shape.stretches) {
                direction = moved(direction, -inner(direction, earlier.direction), earlier.direction);
            }
            if (const double left = std::min(inner(direction, direction), 1.0); left > 0.25) {
                shape.stretches.push_back({unit(direction), std::sqrt(1 - left + left * sd * sd)});
            }
        }
        component.shape = std::move(shape);
    }
    return components;
}

}  // namespace flawcast::estimate
