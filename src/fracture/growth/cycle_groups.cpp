#include "fracture/growth/cycle_groups.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "base/contract.hpp"

namespace flawcast::fracture {
namespace {

// The three errors below add up to under 0.5 % of a life. tests/end_to_end/test_records.py holds them to it.
/// Of a group's rate, at the exponent where it is worst.
constexpr double range_tolerance = 0.0008;
constexpr double peak_tolerance = 0.0008;
/// Of the life of a crack that starts with the threshold inside a strip.
constexpr double threshold_tolerance = 0.002;
/// That life is taken as the growth over which K rises by this factor. A longer one has less error.
constexpr double least_rise_of_k = 1.4;
/// A group that adds little may err as if it had this share of the whole rate.
constexpr double least_share = 0.03;
/// Where the crack may close at any peak, a group spans at most this share of the whole rate.
constexpr double closing_share = 0.004;

/// The exponents at which sums are kept: the two ends of the span, and three between.
constexpr std::size_t exponent_count = 5;
using Moments = std::array<double, exponent_count>;
constexpr std::size_t middle = exponent_count / 2;

Moments operator+(Moments a, const Moments& b) {
    for (std::size_t i = 0; i < exponent_count; ++i) {
        a[i] += b[i];
    }
    return a;
}

/// Its range and peak are in units of the largest range, so that no power overflows.
struct Member {
    double range = 0;
    double peak = 0;
    /// share * range^m
    Moments moments{};
};

class Grouping {
public:
    Grouping(const std::vector<CycleLevel>& levels, bool has_peaks, const LawResponse& response)
        : response_(response), has_peaks_(has_peaks), unit_(levels.front().factor) {
        for (std::size_t i = 0; i < exponent_count; ++i) {
            exponents_[i] = std::lerp(response.least_exponent, response.greatest_exponent,
                                      static_cast<double>(i) / (exponent_count - 1));
        }
        Moments above{};
        for (const CycleLevel& level : levels) {
            FLAWCAST_EXPECT(level.factor > 0 && level.factor <= unit_);
            Member member{level.factor / unit_, level.peak / unit_};
            for (std::size_t i = 0; i < exponent_count; ++i) {
                member.moments[i] = level.share * std::pow(member.range, exponents_[i]);
            }
            // A cycle so small that its rate underflows does nothing.
            if (member.moments.back() > 0) {
                members_.push_back(member);
                above_.push_back(above);
                above = above + member.moments;
                has_compression_ = has_compression_ || member.peak < member.range;
            }
        }
        above_.push_back(above);
    }

    std::vector<CycleLevel> groups() && {
        for (std::size_t first = 0; first < members_.size();) {
            const std::size_t end = end_of_strip(first);
            std::vector<Member> strip(members_.begin() + static_cast<std::ptrdiff_t>(first),
                                      members_.begin() + static_cast<std::ptrdiff_t>(end));
            std::stable_sort(strip.begin(), strip.end(),
                             [](const Member& a, const Member& b) { return a.peak < b.peak; });
            add_groups(strip, scale_for(end)[middle]);
            first = end;
        }
        return std::move(groups_);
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

    /// As a crack grows, the threshold sweeps down through the ranges r. With K as the root of the size, the
    /// time spent goes as r^(m - 2) d(ln r) over the sum for the cycles above r. This is the larger error of
    /// that time on the two sides of the strip's one `range`, over the life that starts there.
    double threshold_error(std::size_t first, std::size_t end, double range, std::size_t exponent) const {
        const auto time_per_step = [&](std::size_t active) { return 1 / above_[active][exponent]; };
        // The width in ln r, within these bounds, over which exactly `active` members are above the
        // threshold.
        const auto width = [&](std::size_t active, double lowest, double highest) {
            const double lower = active < members_.size() ? std::max(members_[active].range, lowest) : lowest;
            return std::max(std::log(std::min(members_[active - 1].range, highest) / lower), 0.0);
        };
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
        double life = 0;
        const double last = range / least_rise_of_k;
        for (std::size_t active = first + 1; active <= members_.size() && members_[active - 1].range > last;
             ++active) {
            const double at = std::min(members_[active - 1].range / range, 1.0);
            life +=
                width(active, last, range) * time_per_step(active) * std::pow(at, exponents_[exponent] - 2);
        }
        return std::max(too_slow, too_fast) / life;
    }

    static double mean_peak(std::span<const Member> members) {
        double sum = 0;
        for (const Member& member : members) {
            sum += member.moments[middle] * member.peak;
        }
        return sum / sum_of(members)[middle];
    }

    /// Of a rate that goes as a power of the peak, or of the trough where the load closes the crack.
    /// `scale` is the sum for all the cycles that count with these.
    bool keeps_peak_tolerance(std::span<const Member> members, double scale) const {
        const Moments sums = sum_of(members);
        const double peak = mean_peak(members);
        const double range = range_of(sums);
        // A power under 2 bends less than this does, and a rate seldom follows the peak once R is below -1.
        const double exponent = std::max(response_.peak_exponent, 2.0);
        const double curvature =
            std::max(std::abs(response_.peak_exponent * (response_.peak_exponent - 1)), 0.25) /
            (exponent * (exponent - 1));
        const auto error_from = [&](double top, const auto& top_of) {
            const double level = std::max(top, range / 2);
            double sum = 0;
            for (const Member& member : members) {
                sum +=
                    member.moments[middle] * std::pow(std::abs(1 + (top_of(member) - top) / level), exponent);
            }
            return curvature * std::abs(sum - sums[middle]);
        };
        double error = error_from(peak, [](const Member& member) { return member.peak; });
        if (has_compression_ && peak < range) {
            error = std::max(
                error, error_from(range - peak, [&](const Member& member) { return range - member.peak; }));
        }
        return error <= peak_tolerance * (sums[middle] + least_share * scale);
    }

    /// `members` are in order of peak.
    void add_groups(std::span<const Member> members, double scale) {
        const Moments sums = sum_of(members);
        const double peak = mean_peak(members);
        // With no other stress, a cycle whose peak is not above 0 does nothing, so none may share a group
        // with one that does.
        const bool spans_zero = members.front().peak <= 0 && members.back().peak > 0;
        const bool must_part = spans_zero || (response_.may_close && sums[middle] > closing_share * scale) ||
                               (response_.peak_exponent > 0 && !keeps_peak_tolerance(members, scale));
        const double parting = spans_zero ? 0 : peak;
        const auto lower = static_cast<std::size_t>(std::count_if(
            members.begin(), members.end(), [&](const Member& member) { return member.peak <= parting; }));
        if (has_peaks_ && must_part && lower > 0 && lower < members.size()) {
            add_groups(members.subspan(lower), scale);
            add_groups(members.first(lower), scale);
            return;
        }
        const double range = range_of(sums);
        groups_.push_back({unit_ * range, sums.front() / std::pow(range, exponents_.front()), unit_ * peak});
    }

    LawResponse response_;
    bool has_peaks_;
    double unit_;
    Moments exponents_{};
    /// From the largest range down.
    std::vector<Member> members_;
    /// Entry i is the sum over the first i members.
    std::vector<Moments> above_;
    bool has_compression_ = false;
    std::vector<CycleLevel> groups_;
};

}  // namespace

std::vector<CycleLevel> grouped_levels(const std::vector<CycleLevel>& levels, bool has_peaks,
                                       const LawResponse& response) {
    FLAWCAST_EXPECT(response.least_exponent < response.greatest_exponent);
    return levels.empty() ? levels : Grouping(levels, has_peaks, response).groups();
}

}  // namespace flawcast::fracture
