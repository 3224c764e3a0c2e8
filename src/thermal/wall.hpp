// A wall that is wetted on one face and insulated on the other. Everything varies with depth alone.
//
// Depths are from the wetted face, in mm. Times are in seconds, and temperatures in degC.
#pragma once

#include <optional>

#include "thermal/piecewise_linear.hpp"

namespace flawcast::thermal {

/// Each property is a function of temperature.
struct Metal {
    /// W/(m K).
    PiecewiseLinear conductivity;
    /// kg/m^3.
    PiecewiseLinear density;
    /// J/(kg K).
    PiecewiseLinear specific_heat;
    /// MPa.
    PiecewiseLinear youngs_modulus;
    /// The mean coefficient between `expansion_reference` and the temperature, in 1/K.
    PiecewiseLinear expansion;
    double expansion_reference = 20;
    double poissons_ratio = 0.3;

    bool operator==(const Metal&) const = default;
};

/// A layer on the wetted face. Its thickness is a part of the wall's.
struct Cladding {
    Metal metal;
    double thickness = 0;
    /// At which it fits the base metal without stress.
    double stress_free_temperature = 0;

    bool operator==(const Cladding&) const = default;
};

/// All three are free to stretch. A pipe is long, and is wetted in its bore.
enum class Shape { pipe, plate_held_flat, plate_free_to_bend };

struct Wall {
    Shape shape = Shape::pipe;
    double thickness = 0;
    /// Of a pipe.
    double inner_radius = 0;
    Metal base;
    std::optional<Cladding> cladding;

    double cladding_thickness() const { return cladding ? cladding->thickness : 0; }
    /// For a depth that is not that of the interface itself.
    const Metal& metal_at(double depth) const {
        return depth < cladding_thickness() ? cladding->metal : base;
    }

    bool operator==(const Wall&) const = default;
};

/// What the wetted face meets, from a start at one temperature throughout.
struct Exposure {
    double duration = 0;
    double initial_temperature = 0;
    PiecewiseLinear fluid_temperature;
    /// W/(m^2 K).
    PiecewiseLinear film_coefficient;

    bool operator==(const Exposure&) const = default;
};

}  // namespace flawcast::thermal
