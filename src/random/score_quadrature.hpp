#pragma once

#include "random/normal.hpp"

namespace flawcast::random {

/// E[function(z)] for a standard normal z. The trapezoidal rule converges exponentially for a smooth
/// function.
template <class Function>
double expectation_over_score(const Function& function, int nodes_per_unit = 32, int reach = 14) {
    double sum = 0;
    for (int node = -reach * nodes_per_unit; node <= reach * nodes_per_unit; ++node) {
        const double z = static_cast<double>(node) / nodes_per_unit;
        sum += normal_pdf(z) * function(z);
    }
    return sum / nodes_per_unit;
}

}  // namespace flawcast::random
