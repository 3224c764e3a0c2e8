// Cycles of nearly one range, replaced by a few peaks that give the same rate.
//
// Their mean peak serves if it can. If not, two peaks that keep the first three moments do (Gauss's rule),
// and failing that the cycles are parted and each part is tried again. A rate is taken to go as a power of
// the peak of K, and to be 0 while the crack is shut.
#pragma once

#include <span>
#include <utility>
#include <vector>

namespace flawcast::fracture {

/// How a recorded load opens one point of the front, for the nominal crack.
struct Opening {
    /// The load at which K is 0. Steady loads and residual stress move it from 0.
    double load = 0;
    /// True if K falls as the load rises.
    bool is_reversed = false;

    bool operator<(const Opening& other) const {
        return std::pair(load, is_reversed) < std::pair(other.load, other.is_reversed);
    }
};

struct WeightedPeak {
    double peak = 0;
    double weight = 0;
};

class PeakGrouping {
public:
    /// `exponent` is that of the peak in the rate. `lowest` and `highest` bound the record's loads.
    PeakGrouping(const std::vector<Opening>& openings, double exponent, double lowest, double highest);

    /// The rate of a cycle at the point that it opens most, as a share of what it would be at the record's
    /// extreme.
    double activity(double range, double peak) const;

    /// `peaks` are in rising order. `scale` is the sum of weight * activity over all the cycles that act with
    /// them.
    std::vector<WeightedPeak> groups(std::span<const WeightedPeak> peaks, double range, double scale) const;

private:
    double activity(const Opening& opening, double range, double peak) const;
    bool serves(std::span<const WeightedPeak> groups, std::span<const WeightedPeak> peaks, double range,
                double scale) const;

    std::vector<Opening> openings_;
    double exponent_;
    /// The most by which any load passes an opening load.
    double reach_ = 0;
    /// The rate drops to 0 at a load that may differ from draw to draw, and as the crack grows.
    bool has_loose_step_ = false;
};

}  // namespace flawcast::fracture
