// The heat equation on one mesh through the wall, by finite volumes about the nodes. Private to this layer.
#pragma once

#include <cstddef>
#include <vector>

#include "thermal/wall.hpp"

namespace flawcast::thermal {

/// Depths that crowd toward the wetted face, with one on the cladding's interface. There are about `cells`.
std::vector<double> graded_depths(const Wall& wall, std::size_t cells);

class HeatBalance {
public:
    /// It keeps references to all three.
    HeatBalance(const Wall& wall, const Exposure& exposure, const std::vector<double>& depths);

    struct Step {
        std::vector<double> temperatures;
        /// An estimate of the error, on the high side, in K.
        double error = 0;
    };

    /// Implicit Euler in one, two and three parts, extrapolated to the third order (Deuflhard 1985). That
    /// damps the stiff modes, and makes up for properties taken at the start of each part. No history may
    /// have a corner inside the step.
    Step step(const std::vector<double>& temperatures, double time, double length);

    /// How far straight lines between the nodes lie from the curve through them, in K.
    double mesh_error(const std::vector<double>& temperatures) const;

private:
    void take_properties(const std::vector<double>& temperatures);
    void implicit_euler(std::vector<double>& temperatures, double end, double length);
    double weight_of_error(std::size_t node) const;

    const Wall& wall_;
    const Exposure& exposure_;
    const std::vector<double>& depths_;
    bool properties_vary_ = false;

    // For a unit area of the wetted face.
    /// From each node to the next, in W/K. The last is 0.
    std::vector<double> conductances_;
    /// Of each node, in J/K.
    std::vector<double> capacities_;
    std::vector<double> eliminated_;
};

}  // namespace flawcast::thermal
