// The temperature through a wall over time.
//
//     rho c dT/dt = (1/r) d(k r dT/dr)/dr,    and a plate drops the r.
//
// Heat enters the wetted face at h (T_fluid - T), the other face is insulated, and the cladding is in perfect
// contact. Neglected: heat flow along the wall, radiation, and any effect of the crack. The solver chooses
// its own steps and mesh, and steps onto every corner of the histories.
#pragma once

#include <vector>

#include "thermal/wall.hpp"

namespace flawcast::thermal {

class Conduction {
public:
    /// The tolerance is a share of the span between the highest and the lowest temperature of the exposure.
    Conduction(Wall wall, Exposure exposure, double tolerance = 1e-4);

    const Wall& wall() const { return wall_; }
    const Exposure& exposure() const { return exposure_; }

    /// Of the nodes, between which the temperature is a straight line. One lies on the cladding's interface.
    const std::vector<double>& depths() const { return depths_; }
    /// The ends of the solver's steps, from 0 to the duration.
    const std::vector<double>& times() const { return times_; }

    /// At the nodes, at any time of the exposure. A time between two steps is as accurate as they are.
    std::vector<double> temperatures(double time) const;

private:
    /// Gives up, and returns false, as soon as the mesh proves too coarse for `mesh_tolerance`.
    bool march(double step_tolerance, double mesh_tolerance);

    Wall wall_;
    Exposure exposure_;
    std::vector<double> depths_;
    std::vector<double> times_;
    std::vector<std::vector<double>> temperatures_;
};

/// The times at which the fluid's temperature or the film coefficient may turn, and then the duration.
std::vector<double> corners_of(const Exposure& exposure);

}  // namespace flawcast::thermal
