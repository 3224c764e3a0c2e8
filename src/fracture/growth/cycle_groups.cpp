#include "fracture/growth/cycle_groups.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "base/contract.hpp"

namespace flawcast::fracture {
namespace {

// With that of the peaks, these errors add up to under 0.5 % of a life.
/// Of a group's rate, at the exponent where it is worst.
constexpr double range_tolerance = 0.0008;
/// Of the life of a crack that starts with the threshold inside a strip.
constexpr double threshold_tolerance = 0.002;
/// That life is taken as the growth over which K rises by this factor. A longer one has less error.
constexpr double least_rise_of_k = 1.4;
/// A group that adds little may err as if it had this share of the whole rate.
constexpr double least_share = 0.03;

/// The exponents at which sums are kept: the two ends of the span, and three between.
constexpr std::size_t exponent_count = 5;
using Moments = std::array<double, exponent_count>;
constexpr std::size_t middle_exponent = exponent_count / 2;

Moments operator+(Moments a, const Moments& b) {
    for (std::size_t i = 0; i < exponent_count; ++i) {
        a[i] += b[i];
    }
    return a;
}

/// Its range is in units of the largest range, so that no power overflows.
struct Member {
    double range = 0;
    double peak = 0;
    /// share * range^m
    Moments moments{};
};

class Grouping {
public:
    Grouping(const std::vector<CycleLevel>& levels, const LawResponse& response,
             const std::vector<Opening>& openings)
        : response_(response), openings_(openings), unit_(levels.front().factor) {
        for (std::size_t i = 0; i < exponent_count; ++i) {
            exponents_[i] = std::lerp(response.least_exponent, response.greatest_exponent,
                                      static_cast<double>(i) / (exponent_count - 1));
        }
        Moments above{};
        for (const CycleLevel& level : levels) {
            FLAWCAST_EXPECT(level.factor > 0 && level.factor <= unit_);
            Member member{level.factor / unit_, level.peak};
            for (std::size_t i = 0; i < exponent_count; ++i) {
                member.moments[i] = level.share * std::pow(member.range, exponents_[i]);
            }
            // A cycle so small that its rate underflows does nothing.
            if (member.moments.back() > 0) {
                members_.push_back(member);
                above_.push_back(above);
                above = above + member.moments;
            }
        }
        above_.push_back(above);
    }

    std::vector<CycleLevel> groups() const {
        double lowest = infinity;
        double highest = -infinity;
        for (const Member& member : members_) {
            lowest = std::min(lowest, member.peak - unit_ * member.range);
            highest = std::max(highest, member.peak);
        }
        const PeakGrouping by_peak(openings_, response_.peak_exponent, lowest, highest);
        // Entry i is the rate of the first i members, with their peaks.
        std::vector<double> active{0};
        for (const Member& member : members_) {
            active.push_back(active.back() + member.moments[middle_exponent] *
                                                 by_peak.activity(unit_ * member.range, member.peak));
        }
        std::vector<CycleLevel> levels;
        for (std::size_t first = 0; first < members_.size();) {
            const std::size_t end = end_of_strip(first);
            const std::size_t before = levels.size();
            add_strip(std::span(members_).subspan(first, end - first), by_peak,
                      response_.has_threshold ? active[end] : active.back(), levels);
            const bool fades = may_fade(first, end);
            for (CycleLevel& level : std::span(levels).subspan(fades ? before : levels.size())) {
                level.fades_from = unit_ * edge_before(end);
                level.fades_to = unit_ * edge_before(first);
            }
            first = end;
        }
        return levels;
    }

private:
    /// The rate against which the errors of a strip that ends here are measured.
    const Moments& scale_for(std::size_t end) const {
        return response_.has_threshold ? above_[end] : above_.back();
    }

    double range_of(const Moments& sums) const {
        return std::pow(sums.back() / sums.front(), 1 / (exponents_.back() - exponents_.front()));
    }

    static Moments sum_of(std::span<const Member> members) {
        Moments sums{};
        for (const Member& member : members) {
            sums = sums + member.moments;
        }
        return sums;
    }

    /// The longest strip that keeps the tolerances, found by doubling and then halving its length.
    std::size_t end_of_strip(std::size_t first) const {
        std::size_t end = first + 1;
        std::size_t step = 1;
        for (; end + step <= members_.size() && is_sound_strip(first, end + step); step *= 2) {
            end += step;
        }
        for (step /= 2; step > 0; step /= 2) {
            end += end + step <= members_.size() && is_sound_strip(first, end + step) ? step : 0;
        }
        return end;
    }

    bool is_sound_strip(std::size_t first, std::size_t end) const {
        const Moments sums = sum_of(std::span(members_).subspan(first, end - first));
        const double range = range_of(sums);
        for (std::size_t i = 1; i + 1 < exponent_count; ++i) {
            const double error = sums.front() * std::pow(range, exponents_[i] - exponents_.front()) - sums[i];
            if (std::abs(error) > range_tolerance * (sums[i] + least_share * scale_for(end)[i])) {
                return false;
            }
        }
        return !response_.has_threshold ||
               (threshold_error(first, end, range, 1) <= threshold_tolerance &&
                threshold_error(first, end, range, exponent_count - 2) <= threshold_tolerance);
    }

    /// The width in ln r, within these bounds, over which exactly `active` members are above a threshold r.
    double width(std::size_t active, double lowest, double highest) const {
        const double lower = active < members_.size() ? std::max(members_[active].range, lowest) : lowest;
        return std::max(std::log(std::min(members_[active - 1].range, highest) / lower), 0.0);
    }

    /// As a crack grows, the threshold sweeps down through the ranges r. With K as the root of the size, the
    /// time spent goes as r^(m - 2) d(ln r) over the sum for the cycles above r. This is the life that starts
    /// with the threshold at `range`, in the strip that starts at `first`.
    double life_from(std::size_t first, double range, std::size_t exponent) const {
        double life = 0;
        const double last = range / least_rise_of_k;
        for (std::size_t active = first + 1; active <= members_.size() && members_[active - 1].range > last;
             ++active) {
            const double at = std::min(members_[active - 1].range / range, 1.0);
            life += width(active, last, range) / above_[active][exponent] *
                    std::pow(at, exponents_[exponent] - 2);
        }
        return life;
    }

    /// The larger error of that time on the two sides of the strip's one `range`, over that life.
    double threshold_error(std::size_t first, std::size_t end, double range, std::size_t exponent) const {
        const auto time_per_step = [&](std::size_t active) { return 1 / above_[active][exponent]; };
        if (first == 0) {
            // With nothing above, the crack would be held where it should grow.
            return members_.front().range / range - 1;
        }
        double too_slow = 0;
        double too_fast = 0;
        for (std::size_t active = first + 1; active < end; ++active) {
            too_slow += width(active, range, infinity) * (time_per_step(first) - time_per_step(active));
            too_fast += width(active, 0, range) * (time_per_step(active) - time_per_step(end));
        }
        return std::max(too_slow, too_fast) / life_from(first, range, exponent);
    }

    /// Half way from this member to the one before it, which must be there.
    double edge_before(std::size_t member) const {
        return (members_[member - 1].range + members_[std::min(member, members_.size() - 1)].range) / 2;
    }

    /// The same error for a strip that fades from edge to edge: the largest for any start within it.
    double fading_error(std::size_t first, std::size_t end, std::size_t exponent) const {
        constexpr int slices = 64;
        const double lowest = edge_before(end);
        const double slice = (edge_before(first) - lowest) / slices;
        double error = 0;
        double largest = 0;
        std::size_t active = end;
        for (int i = 0; i < slices; ++i) {
            const double range = lowest + (i + 0.5) * slice;
            while (active > first && members_[active - 1].range <= range) {
                --active;
            }
            const double faded =
                std::lerp(above_[end][exponent], above_[first][exponent], (i + 0.5) / slices);
            error += slice / range * (1 / faded - 1 / above_[active][exponent]);
            largest = std::max(largest, std::abs(error));
        }
        return largest / life_from(first, members_[first].range, exponent);
    }

    /// The first strip never does: it decides whether the crack grows at all.
    bool may_fade(std::size_t first, std::size_t end) const {
        return response_.has_threshold && first > 0 && edge_before(end) < edge_before(first) &&
               fading_error(first, end, 1) <= threshold_tolerance &&
               fading_error(first, end, exponent_count - 2) <= threshold_tolerance;
    }

    void add_strip(std::span<const Member> strip, const PeakGrouping& by_peak, double scale,
                   std::vector<CycleLevel>& levels) const {
        const Moments sums = sum_of(strip);
        const double range = range_of(sums);
        const double share = sums.front() / std::pow(range, exponents_.front());
        std::vector<WeightedPeak> peaks;
        peaks.reserve(strip.size());
        for (const Member& member : strip) {
            peaks.push_back({member.peak, member.moments[middle_exponent]});
        }
        std::stable_sort(peaks.begin(), peaks.end(),
                         [](const WeightedPeak& a, const WeightedPeak& b) { return a.peak < b.peak; });
        for (const WeightedPeak& group : by_peak.groups(peaks, unit_ * range, scale)) {
            levels.push_back({unit_ * range, share * (group.weight / sums[middle_exponent]), group.peak});
        }
    }

    LawResponse response_;
    const std::vector<Opening>& openings_;
    double unit_;
    Moments exponents_{};
    /// From the largest range down.
    std::vector<Member> members_;
    /// Entry i is the sum over the first i members.
    std::vector<Moments> above_;
};

}  // namespace

std::vector<CycleLevel> grouped_levels(const std::vector<CycleLevel>& levels, const LawResponse& response,
                                       const std::vector<Opening>& openings) {
    FLAWCAST_EXPECT(response.least_exponent < response.greatest_exponent);
    return levels.empty() ? levels : Grouping(levels, response, openings).groups();
}

}  // namespace flawcast::fracture
