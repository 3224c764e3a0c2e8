#include "fracture/growth/peak_groups.hpp"

#include <algorithm>
#include <cmath>

#include "base/contract.hpp"

namespace flawcast::fracture {
namespace {

/// Of a group's rate. A group that adds little may err as if it had `least_peak_share` of the whole.
constexpr double peak_tolerance = 0.001;
constexpr double least_peak_share = 0.05;
/// Where the crack may shut at any peak, a group has at most this share of the whole rate.
constexpr double closing_share = 0.03;

WeightedPeak mean_peak(std::span<const WeightedPeak> peaks) {
    WeightedPeak sum;
    for (const WeightedPeak& each : peaks) {
        sum = {sum.peak + each.weight * each.peak, sum.weight + each.weight};
    }
    return {sum.peak / sum.weight, sum.weight};
}

/// They have the weight, mean, variance and skewness of all the peaks, and lie among them.
std::vector<WeightedPeak> two_peaks(std::span<const WeightedPeak> peaks, const WeightedPeak& mean) {
    double second = 0;
    double third = 0;
    for (const WeightedPeak& each : peaks) {
        const double deviation = each.peak - mean.peak;
        second += each.weight / mean.weight * deviation * deviation;
        third += each.weight / mean.weight * deviation * deviation * deviation;
    }
    const double middle = third / second / 2;
    const double half = std::sqrt(middle * middle + second);
    return {{mean.peak + middle + half, mean.weight * (half - middle) / (2 * half)},
            {mean.peak + middle - half, mean.weight * (half + middle) / (2 * half)}};
}

}  // namespace

PeakGrouping::PeakGrouping(const std::vector<Opening>& openings, double exponent, double lowest,
                           double highest)
    : openings_(openings), exponent_(exponent) {
    for (const Opening& opening : openings) {
        const double reach = opening.is_reversed ? opening.load - lowest : highest - opening.load;
        const bool is_helped = opening.is_reversed ? opening.load > 0 : opening.load < 0;
        reach_ = std::max(reach_, reach);
        // A stress that helps the crack open may be half as much in another draw, or deeper in the wall.
        if (is_helped && exponent > 0) {
            openings_.push_back({opening.load / 2, opening.is_reversed});
        }
        has_loose_step_ = has_loose_step_ || (exponent == 0 && opening.load != 0 && opening.load > lowest &&
                                              opening.load < highest);
    }
}

double PeakGrouping::activity(const Opening& opening, double range, double peak) const {
    const double beyond = opening.is_reversed ? opening.load - (peak - range) : peak - opening.load;
    return beyond > 0 && reach_ > 0 ? std::pow(beyond / reach_, exponent_) : 0;
}

double PeakGrouping::activity(double range, double peak) const {
    double most = 0;
    for (const Opening& opening : openings_) {
        most = std::max(most, activity(opening, range, peak));
    }
    return most;
}

bool PeakGrouping::serves(std::span<const WeightedPeak> groups, std::span<const WeightedPeak> peaks,
                          double range, double scale) const {
    return std::all_of(openings_.begin(), openings_.end(), [&](const Opening& opening) {
        const auto rate_of = [&](std::span<const WeightedPeak> some) {
            double rate = 0;
            for (const WeightedPeak& each : some) {
                rate += each.weight * activity(opening, range, each.peak);
            }
            return rate;
        };
        const double rate = rate_of(peaks);
        return std::abs(rate_of(groups) - rate) <= peak_tolerance * (rate + least_peak_share * scale);
    });
}

std::vector<WeightedPeak> PeakGrouping::groups(std::span<const WeightedPeak> peaks, double range,
                                               double scale) const {
    FLAWCAST_EXPECT(!peaks.empty());
    const WeightedPeak mean = mean_peak(peaks);
    const auto count_up_to = [&](double peak) {
        return static_cast<std::size_t>(std::count_if(
            peaks.begin(), peaks.end(), [&](const WeightedPeak& each) { return each.peak <= peak; }));
    };
    const auto parts = [&](std::size_t lower) { return lower > 0 && lower < peaks.size(); };
    std::size_t lower = count_up_to(mean.peak);
    const bool is_small = !has_loose_step_ || scale == 0 || mean.weight <= closing_share * scale;
    if (!parts(lower) || (is_small && serves({&mean, 1}, peaks, range, scale))) {
        return {mean};
    }
    // The rate is not smooth where the crack shuts, so the cycles are parted there first.
    const auto shuts_within = std::find_if(openings_.begin(), openings_.end(), [&](const Opening& opening) {
        return parts(count_up_to(opening.load + (opening.is_reversed ? range : 0)));
    });
    if (std::vector<WeightedPeak> two = two_peaks(peaks, mean); is_small && exponent_ > 0 &&
                                                                two[0].weight > 0 && two[1].weight > 0 &&
                                                                serves(two, peaks, range, scale)) {
        return two;
    }
    if (shuts_within != openings_.end()) {
        lower = count_up_to(shuts_within->load + (shuts_within->is_reversed ? range : 0));
    }
    std::vector<WeightedPeak> all = groups(peaks.subspan(lower), range, scale);
    const std::vector<WeightedPeak> below = groups(peaks.first(lower), range, scale);
    all.insert(all.end(), below.begin(), below.end());
    return all;
}

}  // namespace flawcast::fracture
