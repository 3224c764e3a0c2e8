// The first- and second-order reliability methods. FORM takes the limit state as the plane that touches it at
// its design point, so pf = Phi(-beta) (Hasofer and Lind 1974). SORM takes the paraboloid with its principal
// curvatures there. Other design points are neglected. How far either is from the true pf is unknown, so they
// give no interval.
#pragma once

#include "estimate/influence/limit_surface.hpp"
#include "estimate/result.hpp"

namespace flawcast::estimate {

Result approximate(const Problem& problem, LimitSurface& surface);

/// P(z >= beta + sum of curvatures[i] v[i]^2 / 2) for independent standard normal z and v, by inverting its
/// moment generating function (Tvedt 1990). Unlike Breitung's formula, it holds for any beta and curvatures.
double paraboloid_probability(double beta, const Vector& curvatures);

}  // namespace flawcast::estimate
