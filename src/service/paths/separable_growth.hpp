// Growth that separates into a speed, which belongs to the sample, and a path, which belongs to the crack:
//
//     da/dt = speed(inputs) f(a, c),    dc/dt = speed(inputs) g(a, c).
//
// It holds for Paris's law with a fixed exponent, in a body of fixed dimensions, under ranges of load that
// keep their proportions. All cracks that start alike then pass through the same sizes and shapes, each at
// its own speed, so the paths can be integrated once. Nothing is taken on trust: a sample that falls under a
// threshold, or whose crack closes, shows as a change of speed, and goes to the integrator.
#pragma once

#include <functional>
#include <optional>

#include "fracture/component.hpp"
#include "fracture/growth/rate.hpp"
#include "random/input_space.hpp"

namespace flawcast::service {

using numerics::Expr;

struct Interval {
    double lowest = 0;
    double highest = 0;
};

struct SeparableGrowth {
    /// f and g, which read no random input.
    std::function<fracture::GrowthRates(const fracture::Crack&)> reference;
    bool elliptical = false;

    /// The first sizes that are worth tabulating, in mm, and their a/c.
    Interval sizes;
    Interval aspect_ratios{1, 1};
    /// The paths end at this size.
    double end_size = 0;
    /// False if K or the toughness can rise and fall within a small part of the wall, as under a profile.
    bool is_smooth = false;

    /// The speed of a crack that has these rates. It is NaN unless both of its axes show the same.
    Expr speed(const fracture::Crack& crack, const fracture::GrowthRates& rates) const;
};

/// True if two speeds are the same to well within the accuracy of a life.
Expr same_speed(const Expr& first, const Expr& second);

/// Gives nothing unless growth separates for most samples. `rates` are a sample's own, for any crack.
std::optional<SeparableGrowth> separate_growth(
    const fracture::Component& component, const fracture::Growth& growth, const random::InputSpace& space,
    const std::function<fracture::GrowthRates(const fracture::Crack&)>& rates);

}  // namespace flawcast::service
