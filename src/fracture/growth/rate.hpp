// How fast a point of a crack front moves under all the cycles and laws of a study. Rates add, and the order
// of the cycles has no effect: there is no retardation after an overload.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fracture/component.hpp"
#include "fracture/growth/law.hpp"

namespace flawcast::fracture {

/// One bar of a histogram: `share` of a block's cycles have `factor` times its range.
struct CycleLevel {
    double factor = 1;
    double share = 1;
    /// Only in a block that has a `record`: the highest load of these cycles, as a factor on its range.
    double peak = 0;
    /// Of a group that stands for many ranges: a threshold that rises through these factors shuts it off
    /// evenly. Otherwise both are 0, and it is shut off at once, at `factor`.
    double fades_from = 0;
    double fades_to = 0;

    bool operator==(const CycleLevel&) const = default;
};

/// The share of a level's cycles whose factors are above the `least`.
Expr share_above(const CycleLevel& level, const Expr& least);

/// A record gives the whole of one load, so its cycles keep their own peaks.
struct RecordedLoad {
    Expr Loads::*member = nullptr;
    /// As factors on the block's range.
    double lowest = 0;
    double highest = 0;
};

struct CycleBlock {
    /// Cycles per year.
    Expr rate;
    Loads range;
    std::vector<CycleLevel> levels{CycleLevel{}};
    /// With this, the ranges are instead a Weibull spectrum whose scale is `range`.
    std::optional<Expr> weibull_shape;
    /// The factor on `range` of the largest cycle; of a spectrum, the one exceeded once in the service life.
    Expr largest = 1;
    std::optional<RecordedLoad> record;
    /// With this, each cycle is that event, and `range` is 0. K's range is then the event's times
    /// `event_factor`.
    std::shared_ptr<const Transient> transient;
    Expr event_factor = 1;
};

struct Growth {
    std::vector<GrowthLaw> laws;
    std::vector<CycleBlock> cycles;
    /// The loads from which cycles fall. Without them, cycles rise from zero.
    std::optional<Loads> peak;
    /// The condition that a constant or a cycle rate was drawn below 0, and taken as 0.
    Expr nonphysical = 0;
    /// The inputs for which that can happen.
    std::vector<std::string> nonphysical_keys;
};

/// The loads that stay as they are through the cycles of a block that has a record: all but the recorded one.
Loads steady_loads(const Growth& growth, const CycleBlock& block);

/// In mm per year. `sustained` are the loads that drive growth with time.
Expr growth_rate(const Growth& growth, const FrontPoint& point, const Loads& sustained);

/// In mm per year. For a crack that is no ellipse the two are the same.
struct GrowthRates {
    Expr size;
    Expr half_length;
};

/// Each axis grows as fast as the fastest point that drives it, unless the crack keeps its shape.
GrowthRates growth_rates(const Growth& growth, const Front& front, const Loads& sustained);

}  // namespace flawcast::fracture
