// A problem's limit state in standard normal space: its design points, and its shape at the nearest one.
#pragma once

#include "estimate/search/descent.hpp"
#include "results/tree.hpp"

namespace flawcast::estimate {

class LimitSurface {
public:
    /// Searches for the design points, unless a pilot's more thorough search has found them, nearest first.
    explicit LimitSurface(const Problem& problem, const std::vector<Vector>& known = {});
    LimitSurface(const LimitSurface&) = delete;
    LimitSurface& operator=(const LimitSurface&) = delete;
    ~LimitSurface() = default;

    /// The nearest comes first. The others each hold at least a hundredth as much probability. There are none
    /// if everything that the searches saw was safe, or everything failed.
    const std::vector<DesignPoint>& design_points() const { return design_points_; }
    bool origin_fails() const { return descent_.origin_fails(); }
    std::uint64_t evaluations() const { return space_.evaluations(); }

    // These need a design point, and speak of the nearest.

    /// The reliability index is its distance, and is negative if the origin fails.
    double beta() const;
    /// This point has all the coordinates of the input space, and is just on the side that fails.
    Vector failing_point() const;
    /// The principal curvatures, positive where the surface bends into the failure region. There are none
    /// where it is not smooth, or has too many dimensions.
    std::optional<Vector> curvatures();
    /// Writes `design_point/`.
    void write_results(results::Tree& tree) const;

private:
    std::vector<DesignPoint> rough_design_points(const std::vector<Vector>& known);

    /// The conditional form has the smoother margin too.
    Problem conditional_;
    std::vector<std::size_t> unused_;
    NormalSpace space_;
    random::Stream stream_;
    Descent descent_;
    std::vector<DesignPoint> design_points_;
};

}  // namespace flawcast::estimate
