// FORM and SORM: pf of a plane or a paraboloid fitted to the limit state at its design point. How far that is
// from the true pf is unknown, so they give no interval.
#pragma once

#include "estimate/account.hpp"
#include "estimate/influence/limit_surface.hpp"

namespace flawcast::estimate {

Answer approximate(const Problem& problem, LimitSurface& surface);

/// P(z >= beta + sum of curvatures[i] v[i]^2 / 2) for independent standard normal z and v, by inverting its
/// moment generating function (Tvedt 1990). Unlike Breitung's formula, it holds for any beta and curvatures.
double paraboloid_probability(double beta, const Vector& curvatures);

}  // namespace flawcast::estimate
