#include "fracture/transient/series.hpp"

#include "base/contract.hpp"
#include "numerics/parabola.hpp"

namespace flawcast::fracture {
namespace {

/// Stands in for a divisor that may be 0.
constexpr double least_divisor = 1e-100;

/// middle + (rise x - bulge x^2) / 2, for x from -1 to 1.
struct Parabola {
    Parabola(const Series& series, std::size_t span)
        : middle(series.at(2 * span + 1)),
          rise(series.at(2 * span + 2) - series[2 * span]),
          bulge(2 * middle - (series[2 * span] + series[2 * span + 2])) {}

    Expr at(const Expr& x) const { return middle + 0.5 * (x * (rise - bulge * x)); }
    /// One that sags has no top, and gets the end toward which it rises.
    Expr top_within(const Window& window) const {
        return clamp(rise / max(2 * bulge, least_divisor), window.first, window.last);
    }

    Expr middle;
    Expr rise;
    Expr bulge;
};

struct Peak {
    Expr value;
    Expr time;
};

/// The time is left at 0 if there are no instants.
Peak find_peak(const Series& series, std::span<const double> instants, std::span<const Window> windows) {
    FLAWCAST_EXPECT(series.size() % 2 == 1 && (windows.empty() || windows.size() == series.size() / 2));
    Peak peak{series.front(), 0};
    for (std::size_t span = 0; span < series.size() / 2; ++span) {
        const Window window = windows.empty() ? Window{} : windows[span];
        const Parabola parabola(series, span);
        const Expr x = parabola.top_within(window);
        const Expr top =
            window.first.is(-1) && window.last.is(1)
                ? numerics::parabola_peak(series[2 * span], series[2 * span + 1], series[2 * span + 2])
                : parabola.at(x);
        const Expr higher = select(window.is_open, max(peak.value, top), peak.value);
        if (!instants.empty()) {
            const double middle = instants[2 * span + 1];
            peak.time = select(higher > peak.value, middle + x * (middle - instants[2 * span]), peak.time);
        }
        peak.value = higher;
    }
    return peak;
}

Series negated(Series series) {
    for (Expr& value : series) {
        value = -value;
    }
    return series;
}

}  // namespace

Expr peak_of(const Series& series, std::span<const Window> windows) {
    return find_peak(series, {}, windows).value;
}

Expr trough_of(const Series& series) { return -peak_of(negated(series)); }

Series peaks_by_stage(const Series& series, std::span<const std::size_t> ends) {
    Series peaks;
    std::size_t start = 0;
    for (const std::size_t end : ends) {
        FLAWCAST_EXPECT(start <= end && end < series.size());
        const auto stage = std::span(series).subspan(start, end + 1 - start);
        peaks.push_back(peak_of({stage.begin(), stage.end()}));
        start = end;
    }
    return peaks;
}

Series troughs_by_stage(const Series& series, std::span<const std::size_t> ends) {
    return negated(peaks_by_stage(negated(series), ends));
}

Expr time_of_peak(const Series& series, std::span<const double> instants, std::span<const Window> windows) {
    FLAWCAST_EXPECT(instants.size() == series.size());
    return find_peak(series, instants, windows).time;
}

std::vector<Window> rising_windows(const Series& k, std::span<const double> instants) {
    FLAWCAST_EXPECT(instants.size() == k.size());
    // K is tilted up by this share over the whole event. That outweighs the solver's error where K is level,
    // and moves a true peak by a fraction of a second.
    constexpr double tilt = 1e-3;
    Series tilted;
    tilted.reserve(k.size());
    for (std::size_t i = 0; i < k.size(); ++i) {
        tilted.push_back(k[i] * (1 + tilt * instants[i] / instants.back()));
    }

    std::vector<Window> windows;
    Expr highest = tilted.front();
    for (std::size_t span = 0; span < k.size() / 2; ++span) {
        const Parabola parabola(tilted, span);
        const Expr last = parabola.top_within({});
        const Expr top = parabola.at(last);
        // The window opens where the parabola climbs back to the earlier peak. This form of the root is sound
        // for a straight line too.
        const Expr climb = max(highest - tilted[2 * span], 0);
        const Expr slope = 0.5 * parabola.rise + parabola.bulge;
        const Expr root = sqrt(max(square(slope) - 2 * parabola.bulge * climb, 0));
        windows.push_back({top > highest, 2 * climb / max(slope + root, least_divisor) - 1, last});
        highest = max(highest, top);
    }
    return windows;
}

Expr value_between(const Series& series, std::span<const double> instants, const Expr& time) {
    FLAWCAST_EXPECT(instants.size() == series.size());
    Expr value = series.front();
    for (std::size_t start = 0; start + 2 < series.size(); start += 2) {
        const bool is_passed =
            time.is_constant() && time.value() > instants[start + 2] && start + 3 < series.size();
        if (const Expr has_begun = time > instants[start]; !is_passed && !has_begun.is(0)) {
            const Expr x = (time - instants[start + 1]) / (instants[start + 1] - instants[start]);
            value = select(has_begun, Parabola(series, start / 2).at(x), value);
        }
    }
    return value;
}

}  // namespace flawcast::fracture
