#include "fracture/transient/instants.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

namespace flawcast::fracture {
namespace {

std::span<const double> times_inside(const std::vector<double>& times, double start, double end) {
    return {std::ranges::upper_bound(times, start), std::ranges::lower_bound(times, end)};
}

class SpanCutter {
public:
    explicit SpanCutter(const InstantSearch& search) : search_(search) {}

    /// Extends the instants to this time. Gives false once there are too many.
    bool cover_to(double end) {
        const double start = instants.back();
        // A sudden change has no time scale, and would be halved without end.
        if (end - start < std::min(1e-7 * search_.duration, 0.01) || fits(start, end)) {
            instants.insert(instants.end(), {(start + end) / 2, end});
            return instants.size() <= 2 * most_spans + 1;
        }
        return cover_to(cut(start, end)) && cover_to(end);
    }

    std::vector<double> instants{0};

private:
    const std::vector<double>& probes_at(double time) {
        const auto [entry, is_new] = known_.try_emplace(time);
        if (is_new) {
            entry->second = search_.probes(time);
        }
        return entry->second;
    }

    /// How far the worst probe lies from its chord over the span, or from its parabola.
    double misfit(double start, double end, double time, bool from_parabola) {
        const std::vector<double>& first = probes_at(start);
        const std::vector<double>& middle = probes_at((start + end) / 2);
        const std::vector<double>& last = probes_at(end);
        const std::vector<double>& actual = probes_at(time);
        const double share = (time - start) / (end - start);
        double worst = 0;
        for (std::size_t i = 0; i < actual.size(); ++i) {
            const double bulge = from_parabola ? middle[i] - (first[i] + last[i]) / 2 : 0;
            const double fitted = std::lerp(first[i], last[i], share) + 4 * share * (1 - share) * bulge;
            worst = std::max(worst, std::abs(actual[i] - fitted));
        }
        return worst;
    }

    bool fits(double start, double end) {
        const auto fits_at = [&](double time) { return misfit(start, end, time, true) <= 1; };
        const double middle = (start + end) / 2;
        return fits_at((start + middle) / 2) && fits_at((middle + end) / 2) &&
               std::ranges::all_of(times_inside(search_.checks, start, end), fits_at) &&
               std::ranges::all_of(times_inside(search_.corners, start, end), fits_at);
    }

    double cut(double start, double end) {
        const std::span<const double> corners = times_inside(search_.corners, start, end);
        return corners.empty() ? (start + end) / 2 : std::ranges::max(corners, {}, [&](double time) {
            return misfit(start, end, time, false);
        });
    }

    const InstantSearch& search_;
    std::map<double, std::vector<double>> known_;
};

}  // namespace

std::optional<std::vector<double>> choose_instants(const InstantSearch& search) {
    SpanCutter cutter(search);
    const auto cover_to = [&](double end) { return cutter.cover_to(end); };
    if (std::ranges::all_of(times_inside(search.ends, 0, search.duration), cover_to) &&
        cover_to(search.duration)) {
        return cutter.instants;
    }
    return std::nullopt;
}

}  // namespace flawcast::fracture
