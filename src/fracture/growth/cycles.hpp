// The cycles of one block at one point of the front, and a law's mean rate over them.
#pragma once

#include "fracture/growth/rate.hpp"

namespace flawcast::fracture {

/// A `factor` is a cycle's range over that of the block.
class CyclesAtPoint {
public:
    CyclesAtPoint(const Growth& growth, const CycleBlock& block, const FrontPoint& point);
    /// From K under the block's range of loads, with its sign, and K under all else. The cycles fall from
    /// that base, or else rise from it; those of a record do neither.
    CyclesAtPoint(const CycleBlock& block, bool falls, const Expr& swing, Expr base);

    const CycleBlock& block() const { return block_; }
    bool falls() const { return falls_; }
    const Expr& swing() const { return swing_; }
    const Expr& base() const { return base_; }

    /// In mm per cycle, without the law's own factor.
    Expr mean_rate(const GrowthLaw& law) const;
    /// The same by a formula that holds for any cycles.
    Expr general_rate(const GrowthLaw& law) const;

private:
    void set_swing(const Expr& swing);
    /// For a law of straight lines whose slopes are fixed. The levels then share each line's power of the
    /// range.
    Expr mean_of_lines(const GrowthLaw& law) const;
    Expr lines_one_by_one(const GrowthLaw& law, const std::vector<CycleLevel>& levels,
                          const Expr& least_factor) const;
    /// The condition that a level of a record has a peak of K above 0. It is 1 for any other block.
    Expr is_open(const CycleLevel& level) const;
    Expr mean_of_levels(const GrowthLaw& law) const;
    Cycle cycle_at(const Expr& factor, const Expr& log_factor, double peak = 0) const;
    /// Gives 0 where no cycle, however large, has a peak above 0.
    Expr unless_shut(const Expr& rate) const;
    std::vector<Expr> knees_of(const GrowthLaw& law) const;

    /// The factor that gives this range of K.
    Expr factor_for(const Expr& range) const;
    /// The range up to which a cycle is under the threshold, or its peak is not above 0.
    Expr least_range(const GrowthLaw& law) const;

    const CycleBlock& block_;
    bool falls_;
    Expr swing_;
    // K's range is factor * range_, and its peak is base_ + factor * rise_ + peak * per_peak_.
    Expr range_;
    Expr base_;
    Expr rise_;
    Expr per_peak_ = 0;
};

}  // namespace flawcast::fracture
