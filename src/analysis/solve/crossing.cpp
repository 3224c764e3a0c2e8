#include "analysis/solve/crossing.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "base/confidence.hpp"
#include "base/contract.hpp"

namespace flawcast::analysis {
namespace {

/// Rough trials stop within this excess, which is a fifth of a probability of 1e-4.
constexpr double rough_tolerance = 0.05;
/// Trials with no sampling error stop within this one, which is 0.04 % of that probability.
constexpr double exact_tolerance = 1e-4;
/// A bracket that has become this narrow without nearing 0 holds a step.
constexpr double least_width = 1e-5;
/// A slope is taken between trials that differ by this many standard errors, so its own is at most the
/// reciprocal.
constexpr double slope_resolution = 8;
/// Over a greater difference of the excess than this, curvature could spoil a slope.
constexpr double widest_chord = 1;
constexpr int most_chords = 4;
constexpr int most_full_trials = 6;

struct SearchTrial {
    double place = 0;
    Excess excess;

    bool is_over() const { return excess.value > 0; }
    double distance() const { return std::abs(excess.value); }
};

double slope_between(const SearchTrial& a, const SearchTrial& b) {
    return (b.excess.value - a.excess.value) / (b.place - a.place);
}

bool differ_clearly(const SearchTrial& a, const SearchTrial& b) {
    return std::abs(a.excess.value - b.excess.value) >
           slope_resolution * std::hypot(a.excess.se, b.excess.se);
}

class CrossingSearch {
public:
    explicit CrossingSearch(const std::function<Excess(double, Effort)>& excess_at) : excess_at_(excess_at) {}

    Crossing run() {
        const SearchTrial low = decisive_trial(0);
        const SearchTrial high = decisive_trial(1);
        const Crossing crossing =
            low.is_over() == high.is_over() ? without_bracket(low, high) : within_bracket(low, high);
        return has_failed_ ? Crossing{} : crossing;
    }

private:
    /// After a trial that failed, later ones are not made.
    SearchTrial try_at(double place, Effort effort) {
        FLAWCAST_EXPECT(has_failed_ || (place >= 0 && place <= 1));
        trials_.push_back({place, has_failed_ ? Excess{} : excess_at_(place, effort)});
        has_failed_ = std::isnan(trials_.back().excess.value);
        return trials_.back();
    }

    /// A full trial follows the rough one if that leaves the sign in doubt.
    SearchTrial decisive_trial(double place) {
        const SearchTrial rough = try_at(place, Effort::rough);
        if (!(rough.distance() < 3 * rough.excess.se)) {
            return rough;
        }
        trials_.pop_back();
        return try_at(place, Effort::full);
    }

    Crossing without_bracket(const SearchTrial& low, const SearchTrial& high) {
        if (decisive_trial(0.5).is_over() != low.is_over()) {
            return {Finding::not_monotonic};
        }
        const double rise = high.excess.value - low.excess.value;
        const bool is_clear = std::abs(rise) > 3 * std::hypot(low.excess.se, high.excess.se);
        return {low.is_over() ? Finding::exceeded_throughout : Finding::met_throughout,
                !is_clear  ? Side::unknown
                : rise > 0 ? Side::below
                           : Side::above};
    }

    Crossing within_bracket(const SearchTrial& low, const SearchTrial& high) {
        under_ = low.is_over() ? high : low;
        over_ = low.is_over() ? low : high;
        const Side side = low.is_over() ? Side::above : Side::below;
        if (!narrow()) {
            const auto [lower, upper] = std::minmax(under_.place, over_.place);
            return {Finding::found, side, {under_.place, (upper - lower) / z_95, lower, upper}, true};
        }
        const SearchTrial nearest = trials_.front();
        double slope = slope_near(nearest);
        if (!std::isfinite(slope) || (slope > 0) != (side == Side::below)) {
            slope = slope_between(low, high);
        }
        if (!std::isfinite(slope)) {
            // The probability lies level on the target, between a stretch of 0 and one of 1.
            return {Finding::not_monotonic};
        }
        const std::optional<Estimate> place = corrected(nearest, slope);
        return place ? Crossing{Finding::found, side, *place} : Crossing{};
    }

    /// Leaves the trial nearest to 0 at the front. False if the bracket closes on a step instead.
    bool narrow() {
        double before = infinity;
        while (!has_failed_) {
            std::ranges::stable_sort(trials_, {}, &SearchTrial::distance);
            const SearchTrial nearest = trials_[0];
            const double se = nearest.excess.se;
            if (nearest.distance() <= (se > 0 ? std::max(rough_tolerance, 2 * se) : exact_tolerance)) {
                return true;
            }
            if (std::abs(over_.place - under_.place) < least_width) {
                return false;
            }
            const double secant = nearest.place - nearest.excess.value / slope_between(nearest, trials_[1]);
            const bool is_inside = (secant - under_.place) * (secant - over_.place) < 0;
            const bool takes_secant =
                is_inside && std::isfinite(trials_[1].distance()) && nearest.distance() < before / 2;
            before = takes_secant ? nearest.distance() : infinity;
            const SearchTrial next =
                try_at(takes_secant ? secant : (under_.place + over_.place) / 2, Effort::rough);
            (next.is_over() ? over_ : under_) = next;
        }
        return false;
    }

    /// The slope is taken to the closest trial that differs clearly. More are made if that one is too far
    /// off.
    double slope_near(const SearchTrial& nearest) {
        std::optional<SearchTrial> other;
        for (int chord = 0; chord < most_chords && !has_failed_; ++chord) {
            const double earlier = other ? other->place : undefined;
            for (const SearchTrial& each : trials_) {
                if (differ_clearly(each, nearest) && (!other || std::abs(each.place - nearest.place) <
                                                                    std::abs(other->place - nearest.place))) {
                    other = each;
                }
            }
            if (!other || other->place == earlier || other->distance() <= widest_chord) {
                break;
            }
            const double share =
                std::isfinite(other->distance()) ? 0.6 * widest_chord / other->distance() : 0.25;
            try_at(std::lerp(nearest.place, other->place, share), Effort::rough);
        }
        return other ? slope_between(nearest, *other) : undefined;
    }

    /// Nothing if a full trial sees no failure, or nothing else, where the rough ones saw the target.
    std::optional<Estimate> corrected(SearchTrial latest, double slope) {
        const auto next_place = [&] {
            return std::clamp(latest.place - latest.excess.value / slope, 0.0, 1.0);
        };
        const bool is_sampled = latest.excess.se > 0;
        for (int full = 0; is_sampled && full < most_full_trials; ++full) {
            const SearchTrial trial = try_at(next_place(), Effort::full);
            if (!std::isfinite(trial.excess.value)) {
                return std::nullopt;
            }
            if (full > 0 && differ_clearly(trial, latest) && slope_between(trial, latest) * slope > 0) {
                slope = slope_between(trial, latest);
            }
            latest = trial;
            if (trial.distance() <= std::max(slope_resolution * trial.excess.se, exact_tolerance)) {
                break;
            }
        }
        const double place = next_place();
        const double se =
            std::hypot(latest.excess.se, latest.distance() / slope_resolution) / std::abs(slope);
        return Estimate{place, se, place - z_95 * se, place + z_95 * se};
    }

    const std::function<Excess(double, Effort)>& excess_at_;
    std::vector<SearchTrial> trials_;
    SearchTrial under_;
    SearchTrial over_;
    bool has_failed_ = false;
};

}  // namespace

Crossing find_crossing(const std::function<Excess(double place, Effort effort)>& excess_at) {
    return CrossingSearch(excess_at).run();
}

}  // namespace flawcast::analysis
