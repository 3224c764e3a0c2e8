#include "results/life_curve.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "base/contract.hpp"
#include "results/names/life.hpp"

namespace flawcast::results {
namespace {

/// The errors are added as if they went one way, which is on the wide side.
Estimate weighted_sum(double weight_a, const Estimate& a, double weight_b, const Estimate& b) {
    const auto sum = [&](double Estimate::*part) { return weight_a * a.*part + weight_b * b.*part; };
    return {sum(&Estimate::value), sum(&Estimate::se), sum(&Estimate::lower), sum(&Estimate::upper)};
}

}  // namespace

std::optional<LifeCurve> LifeCurve::in(const Tree& tree) {
    if (!tree.contains(paths::curve::annual)) {
        return std::nullopt;
    }
    LifeCurve curve{tree.numbers(paths::curve::time), tree.estimates(paths::curve::cumulative),
                    tree.estimates(paths::curve::annual)};
    const std::size_t times = curve.time.size();
    if (times < 2 || curve.cumulative.size() != times || curve.annual.size() != times) {
        throw std::out_of_range("the arrays of the curve over time do not match");
    }
    return curve;
}

bool LifeCurve::is_estimated() const { return peak_of(annual).has_value(); }

LifeCurve LifeCurve::tightened() const {
    // std::min keeps its first argument if either is undefined.
    LifeCurve curve = *this;
    for (std::size_t step = time.size(); step-- > 1;) {
        const double most = curve.cumulative.at(step).upper;
        curve.cumulative[step - 1].upper = std::min(curve.cumulative[step - 1].upper, most);
        curve.annual.at(step).upper =
            std::min(curve.annual[step].upper, most / (time[step] - time[step - 1]));
    }
    return curve;
}

LifeCurve LifeCurve::at_times(const std::vector<double>& times) const {
    FLAWCAST_EXPECT(!times.empty() && times.front() == 0);
    LifeCurve curve{times, {cumulative.front()}, {Estimate{}}};
    std::size_t own = 1;
    for (std::size_t step = 1; step < times.size(); ++step) {
        Estimate mean{0, 0, 0, 0};
        for (; own < time.size(); ++own) {
            const double overlap =
                std::min(time[own], times[step]) - std::max(time[own - 1], times[step - 1]);
            mean = weighted_sum(1, mean, overlap / (times[step] - times[step - 1]), annual[own]);
            if (time[own] >= times[step]) {
                break;
            }
        }
        const double share =
            own < time.size() ? (times[step] - time[own - 1]) / (time[own] - time[own - 1]) : 0;
        curve.cumulative.push_back(own < time.size()
                                       ? weighted_sum(1 - share, cumulative[own - 1], share, cumulative[own])
                                       : cumulative.back());
        curve.annual.push_back(mean);
    }
    return curve;
}

std::vector<Estimate> LifeCurve::annual_from_start() const {
    // The sum annual[1] + F(0) is rearranged to rest mostly on F at the end of the step, whose interval is
    // narrower than the two intervals added.
    const LifeCurve curve = tightened();
    const double years = time.at(1) - time.at(0);
    std::vector<Estimate> steps(curve.annual.begin() + 1, curve.annual.end());
    steps.front() = years >= 1
                        ? weighted_sum(1 / years, curve.cumulative[1], 1 - 1 / years, curve.cumulative[0])
                        : weighted_sum(1, curve.cumulative[1], 1 - years, curve.annual[1]);
    return steps;
}

double LifeCurve::next_inspection(double target) const {
    const std::vector<Estimate> steps = annual_from_start();
    for (std::size_t step = 0; !std::isnan(target) && step < steps.size(); ++step) {
        if (!(steps[step].value <= target)) {
            return time[step];
        }
    }
    return undefined;
}

std::optional<std::size_t> peak_of(std::span<const Estimate> estimates) {
    const auto height = [&](std::size_t i) {
        return std::pair(estimates[i].value, std::fmax(estimates[i].upper, 0));
    };
    std::optional<std::size_t> peak;
    for (std::size_t i = 0; i < estimates.size(); ++i) {
        if (!std::isnan(estimates[i].value) && (!peak || height(i) > height(*peak))) {
            peak = i;
        }
    }
    return peak;
}

Estimate largest_of(std::span<const Estimate> estimates) {
    const std::optional<std::size_t> peak = peak_of(estimates);
    return peak ? estimates[*peak] : Estimate{};
}

Estimate envelope_of(std::span<const Estimate> estimates) {
    Estimate envelope = largest_of(estimates);
    for (const Estimate& each : estimates) {
        envelope.lower = std::fmax(envelope.lower, each.lower);
        // One estimate that has no upper limit leaves the largest without one.
        envelope.upper = std::isnan(each.upper) || each.upper > envelope.upper ? each.upper : envelope.upper;
    }
    return envelope;
}

}  // namespace flawcast::results
