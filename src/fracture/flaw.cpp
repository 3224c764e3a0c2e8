#include "fracture/flaw.hpp"

namespace flawcast::fracture {

Crack Flaw::crack_of_size(const Expr& size) const {
    return length_given ? Crack::with_half_length(size, crack.half_length)
                        : Crack::with_aspect_ratio(size, crack.aspect_ratio);
}

Crack held_in_range(const Geometry& geometry, const Crack& crack) {
    Crack held = crack;
    held.size = clamp(crack.size, 0, geometry.facts().largest_size);
    return held;
}

Front front_of(const Flaw& flaw, const Crack& crack, const ResidualStress& secondary) {
    const Geometry& geometry = *flaw.geometry;
    const Crack held = held_in_range(geometry, crack);
    Front front = geometry.front(held, secondary);
    for (FrontPoint& point : front.points) {
        point.reach = held.size / geometry.facts().wall();
        // An edge crack runs in from a face too, though it is not that of a wall.
        if (geometry.facts().breaks_a_face || geometry.facts().profile_span) {
            point.depth = point.drives == SemiAxis::size ? held.size : 0;
        }
        point.residual_stress += secondary.weighted_tabulated(point.influence, point.reach, point.drives);
        const Expr plain = point.membrane.membrane_stress;
        for (const auto& modifier : flaw.modifiers) {
            modifier->modify(point, held);
        }
        point.magnification = flaw.modifiers.empty() ? 1 : point.membrane.membrane_stress / plain;
        point.scale *= flaw.model_factor;
    }
    if (flaw.keep_shape) {
        front.kept_aspect_ratio = crack.aspect_ratio;
    }
    return front;
}

std::optional<Expr> reference_stress(const Flaw& flaw, const Crack& crack, Loads loads) {
    for (const auto& modifier : flaw.modifiers) {
        loads = modifier->collapse_loads(loads);
    }
    return flaw.geometry->reference_stress(held_in_range(*flaw.geometry, crack), loads);
}

}  // namespace flawcast::fracture
