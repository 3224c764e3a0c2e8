// The elastic stress that a wall's temperatures and its cladding cause, in MPa, with no load on it.
//
// Each depth has its own modulus, and the free strain
//
//     e(T) = alpha(T) (T - T_ref) - alpha(T_sf) (T_sf - T_ref),
//
// where alpha is the mean coefficient from T_ref, and T_sf the cladding's stress-free temperature. A pipe is
// in generalised plane strain: its sections stay plane and carry no force. A plate's strain is uniform if it
// is held flat, and linear in depth if it is free to bend; the stress is then the same in every direction of
// its plane. Neglected: yielding, and the ends of a pipe.
#pragma once

#include <span>
#include <vector>

#include "thermal/wall.hpp"

namespace flawcast::thermal {

struct StressPoint {
    double depth = 0;
    double hoop = 0;
    double axial = 0;
};

/// At each node. The interface, which must be a node, comes twice: in the cladding and then in the base
/// metal.
std::vector<StressPoint> thermal_stress(const Wall& wall, std::span<const double> depths,
                                        std::span<const double> temperatures);

}  // namespace flawcast::thermal
