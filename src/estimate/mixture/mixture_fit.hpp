// Improving a mixture on weighted points: one step of expectation-maximisation, in which a part is split for
// as long as two fit its points clearly better than one.
#pragma once

#include "estimate/mixture/gaussian_fit.hpp"

namespace flawcast::estimate {

/// A part that has too few points of its own keeps its shape, and none is lost. The shares sum to about 1.
std::vector<Part> refit(const std::vector<Part>& parts, const Cloud& cloud, numerics::Simd simd);

/// Lowers the heaviest weights until enough points count for a fit, which then moves only part of the way.
void even_out(Cloud& cloud, numerics::Simd simd);

}  // namespace flawcast::estimate
