#include "fracture/growth/law_response.hpp"

#include <algorithm>
#include <cmath>

namespace flawcast::fracture {

LawResponse response_of(std::span<const GrowthLaw> laws, const std::function<double(const Expr&)>& nominal) {
    constexpr double step = 1.05;
    double least = infinity;
    double greatest = -infinity;
    double of_peak = 0;
    bool has_threshold = false;
    const auto note = [&](double exponent) {
        least = std::min(least, exponent);
        greatest = std::max(greatest, exponent);
    };
    for (const GrowthLaw& law : laws) {
        if (!law.per_cycle) {
            continue;
        }
        has_threshold = has_threshold || !law.threshold.is(0);
        for (const PowerLaw& line : law.lines) {
            note(nominal(line.exponent));
        }
        const auto log_rate = [&](double range, double peak) {
            return std::log(nominal(law.per_cycle({range, peak})));
        };
        // In MPa*m^0.5, from near the threshold to well into the life, and at R = 0.1 and 0.6.
        for (const double range : {1.5, 2.2, 3.3, 5.0, 7.5, 11.0, 17.0, 25.0}) {
            for (const double peak : {range / 0.9, range / 0.4}) {
                const double middle = law.lines.empty() ? log_rate(range, peak) : undefined;
                if (!std::isfinite(middle)) {
                    continue;
                }
                const double a = (middle - log_rate(range / step, peak)) / std::log(step);
                const double b = (log_rate(range, peak * step) - middle) / std::log(step);
                if (std::isfinite(a + b)) {
                    note(a);
                    note(a + b);
                    of_peak = std::max(of_peak, std::abs(b));
                }
            }
        }
    }
    if (least > greatest) {
        return {};
    }
    // Twice the usual scatter of a fitted exponent.
    constexpr double margin = 0.5;
    constexpr double steepest = 16;
    constexpr double steepest_in_peak = 6;
    constexpr double rounding = 1e-6;
    const auto quarter_above = [](double value) { return std::ceil(4 * value - rounding) / 4; };
    return {std::clamp(-quarter_above(margin - least), 0.0, steepest - 1),
            std::clamp(quarter_above(greatest + margin), 1.0, steepest),
            std::min(std::abs(quarter_above(of_peak)), steepest_in_peak), has_threshold};
}

}  // namespace flawcast::fracture
