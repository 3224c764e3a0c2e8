// Rough design points from several starts at once, by the HL-RF iteration (Rackwitz and Fiessler 1978).
//
// A service life costs nearly as much for one point as for thirty, so what a search costs is the number of
// its batches. All the starts here share about five; a Descent takes a dozen for each. But this has no
// defence against a kink or a step, and says so where it does not settle.
#pragma once

#include "estimate/search/descent.hpp"

namespace flawcast::estimate {

struct JointEnd {
    /// About where the limit state cuts the line to the start.
    double first_distance = 0;
    /// If the search settles, this is right to a few tenths of a standard deviation.
    std::optional<DesignPoint> point;
};

/// Gives an end for each start. The origin must be safe and have the given margin, and every start must fail.
std::vector<JointEnd> descend_together(NormalSpace& space, double origin_margin,
                                       const std::vector<Vector>& starts);

}  // namespace flawcast::estimate
