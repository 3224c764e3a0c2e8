// The cycles of one block at one point of the front, and a law's mean rate over them.
#pragma once

#include "fracture/growth/rate.hpp"

namespace flawcast::fracture {

/// A `factor` is a cycle's range over that of the block.
class CyclesAtPoint {
public:
    CyclesAtPoint(const Growth& growth, const CycleBlock& block, const FrontPoint& point);

    /// In mm per cycle, without the law's own factor.
    Expr mean_rate(const GrowthLaw& law) const;

private:
    /// For a law of straight lines whose slopes are fixed. The levels then share each line's power of the
    /// range.
    Expr mean_of_lines(const GrowthLaw& law) const;
    Expr rate(const GrowthLaw& law, const Expr& factor, double peak = 0) const;
    std::vector<Expr> knees_of(const GrowthLaw& law) const;

    /// The factor that gives this range of K.
    Expr factor_for(const Expr& range) const;
    /// The factor up to which a cycle is under the threshold, or its peak is not above 0.
    Expr least_factor(const GrowthLaw& law) const;

    const CycleBlock& block_;
    // K's range is factor * range_, and its peak is base_ + factor * rise_ + peak * per_peak_.
    Expr range_;
    Expr base_;
    Expr rise_;
    Expr per_peak_ = 0;
};

}  // namespace flawcast::fracture
