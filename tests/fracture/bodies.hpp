// Cracked bodies from plain numbers.
#pragma once

#include <cmath>
#include <string_view>

#include "fracture/failure/verdict.hpp"
#include "fracture/geometries/catalogue.hpp"

namespace flawcast::testing {

using fracture::Crack;
using fracture::GeometrySpec;
using fracture::Loads;
using fracture::pi;
using fracture::ResidualStress;

inline constexpr double wall = 10;
inline const Loads unit_tension{.membrane_stress = 1};
inline const Loads unit_bending{.bending_stress = 1};

inline GeometrySpec plate_of(double width, bool handbook = false) {
    return {.width = width, .thickness = wall, .handbook = handbook};
}

inline GeometrySpec wide_plate(bool handbook = false) { return plate_of(1e8, handbook); }

inline GeometrySpec pipe_of(double ri_over_t, bool outer = false, bool handbook = false) {
    return {.thickness = wall,
            .outer_diameter = 2 * (ri_over_t + 1) * wall,
            .outer = outer,
            .handbook = handbook};
}

/// Newman and Raju's approximation of the elliptic integral, by which tables often divide K.
inline double root_q(double a_over_c) {
    return std::sqrt(1 + 1.464 * std::pow(std::min(a_over_c, 1 / a_over_c), 1.65));
}

/// A body with one crack. Its factors are K / sqrt(pi a), at the deepest point (0) or the surface (1).
class Body {
public:
    Body(std::string_view type, const GeometrySpec& spec, double size, double a_over_c = 1)
        : geometry(fracture::geometry_type(type).make(spec)),
          crack(Crack::with_aspect_ratio(size, a_over_c)) {}

    double factor(const Loads& loads = unit_tension, std::size_t point = 0) const {
        return (geometry->front(crack, {}).points.at(point).primary(loads) / fracture::root_pi_a(crack.size))
            .value();
    }

    double factor(const ResidualStress& residual, std::size_t point = 0) const {
        return (front_of({geometry}, crack, residual).points.at(point).residual() /
                fracture::root_pi_a(crack.size))
            .value();
    }

    /// For the stress (x/a)^power.
    double g(std::size_t power, std::size_t point = 0) const {
        ResidualStress residual{
            .scale = pow(geometry->facts().severing_size / crack.size, static_cast<double>(power))};
        residual.polynomial.at(power) = 1;
        return factor(residual, point);
    }

    double reference_stress(const Loads& loads) const {
        return geometry->reference_stress(crack, loads).value_or(undefined).value();
    }

    std::shared_ptr<const fracture::Geometry> geometry;
    Crack crack;
};

}  // namespace flawcast::testing
