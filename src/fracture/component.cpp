#include "fracture/component.hpp"

namespace flawcast::fracture {

Crack Component::crack_of_size(const Expr& size) const {
    return length_given ? Crack::with_half_length(size, crack.half_length)
                        : Crack::with_aspect_ratio(size, crack.aspect_ratio);
}

Crack held_in_range(const Geometry& geometry, const Crack& crack) {
    Crack held = crack;
    held.size = clamp(crack.size, 0, geometry.facts().largest_size);
    return held;
}

Front front_of(const Component& component, const Crack& crack) {
    const Geometry& geometry = *component.geometry;
    Front front = geometry.front(held_in_range(geometry, crack), component.residual);
    for (FrontPoint& point : front.points) {
        point.scale *= component.model_factor;
    }
    if (front.far_face) {
        front.far_face->scale *= component.model_factor;
    }
    return front;
}

std::vector<FrontPoint> points_at_risk(const Component& component, const Front& front, const Loads& loads) {
    std::vector<FrontPoint> points = front.points;
    const bool bent = !loads.moment.is(0) || !loads.bending_stress.is(0) || !component.residual.bending.is(0);
    if (front.far_face && bent) {
        points.push_back(*front.far_face);
    }
    return points;
}

}  // namespace flawcast::fracture
