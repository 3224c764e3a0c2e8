// Walls of a steel with round properties.
#pragma once

#include "thermal/wall.hpp"

namespace flawcast::testing {

inline const thermal::Metal ferritic{40, 7850, 500, 2e5, 1.3e-5};
inline const thermal::Metal austenitic{16, 7900, 520, 1.8e5, 1.75e-5};

/// Of the ferritic steel: k / (rho c) in mm^2/s, and E alpha / (1 - nu) in MPa/K.
inline constexpr double diffusivity = 40e6 / (7850 * 500);
inline constexpr double stress_per_kelvin = 2e5 * 1.3e-5 / 0.7;

inline thermal::Wall slab_of(double thickness, thermal::Shape shape = thermal::Shape::plate_held_flat) {
    return {.shape = shape, .thickness = thickness, .base = ferritic};
}

inline thermal::Wall tube_of(double inner_radius, double thickness) {
    return {.thickness = thickness, .inner_radius = inner_radius, .base = ferritic};
}

}  // namespace flawcast::testing
