// Scouting finds every design point that matters, by local searches from many starts. One can hide another
// from any search that follows the margin's slope, so the starting points come from searches that ask only
// whether a point fails: rays along the axes, and draws with their spread inflated.
#pragma once

#include "estimate/search/descent.hpp"

namespace flawcast::estimate {

/// No search looks further out, in standard deviations. The squares of probabilities beyond it underflow.
inline constexpr double farthest_search = 24;

struct Scouting {
    /// This many points are drawn at each of four spreads.
    std::size_t draws = 1024;
    /// Points that are known or suspected to lie beyond the limit state. They are tried first.
    std::vector<Vector> leads;
    /// A design point matters if the half-space behind it holds this share of the failure probability...
    double least_share = 1e-6;
    /// ...which is that of the nearest one, unless a better guess is given here.
    std::optional<double> probability;
};

/// Gives the design points that matter, nearest first and to rough precision. The nearest one always matters.
std::vector<DesignPoint> find_design_points(Descent& descent, const Scouting& scouting);

/// The same more roughly, and in far fewer batches: see joint_descent.hpp. The origin must be safe. It takes
/// at most 64 draws, and no leads or guess of the probability.
std::vector<DesignPoint> find_design_points_quickly(Descent& descent, const Scouting& scouting);

}  // namespace flawcast::estimate
