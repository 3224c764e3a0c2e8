// The mean of a rate of growth over a Weibull spectrum of ranges, to within 0.1 %.
//
// A cycle's position in the spectrum is w = (range / scale)^(shape / 2). It has the density 2 w exp(-w^2)
// whatever the shape, and the product of that with a power of the range is a bell about 0.5 wide in w.
// The mean is needed at every stage of every step of a crack's growth, so each kind of law has its cheapest
// rule.
#pragma once

#include <functional>

#include "fracture/growth/law.hpp"

namespace flawcast::fracture {

/// Of K at one point of the front. A `factor` is a cycle's range over `scale`.
struct WeibullSpectrum {
    Expr scale;
    Expr shape;
    /// The cycles up to this range do not grow the crack.
    Expr least_range;

    /// The position of the cycle with this factor. Cycles beyond 15 are too rare to move a crack.
    Expr position_at(const Expr& factor) const;
    /// The position of the cycle with this range of K.
    Expr position_of(const Expr& range) const;
};

/// For a law of the range alone that is one or two lines, or a table. It is exact for lines, by the
/// incomplete gamma function, and tabulated once for a table. Nothing for another law, or a random slope or
/// shape.
std::optional<Expr> mean_of_range_law(const GrowthLaw& law, const WeibullSpectrum& spectrum);

/// For any law, by Gauss's rule between the ranges of K at which its slope changes. `rate` takes the
/// logarithm of a factor. If the law has an instability, an endless tail would always reach it, so the
/// spectrum is capped at `largest_factor`.
Expr mean_by_quadrature(const GrowthLaw& law, const WeibullSpectrum& spectrum, const std::vector<Expr>& knees,
                        const Expr& largest_factor, const std::function<Expr(const Expr&)>& rate);

}  // namespace flawcast::fracture
