// The paths of separable growth from a list of starts, by the integrator.
#pragma once

#include <span>
#include <vector>

#include "service/integrator/grower.hpp"
#include "service/paths/separable_growth.hpp"

namespace flawcast::service {

/// ln a and ln(a/c).
struct PathState {
    double log_size = 0;
    double log_ratio = 0;
};

struct ReferencePath {
    PathState start;
    /// The unit in which its times are given.
    double time_unit = 1;

    // These are found.
    /// It is infinite if the crack does not reach the end size.
    double end_time = infinity;
    /// At each watched time, and then at the end.
    std::vector<PathState> states;
};

class ReferencePaths {
public:
    ReferencePaths(const SeparableGrowth& growth, numerics::Simd simd);

    /// The watched times must come before each path's end.
    void integrate(std::span<ReferencePath> paths, std::span<const double> watch = {});

private:
    ReferencePaths(const GrowthEquations& equations, numerics::Simd simd);

    GrowthPrograms programs_;
    std::unique_ptr<Grower> grower_;
    numerics::Machine start_;
};

}  // namespace flawcast::service
