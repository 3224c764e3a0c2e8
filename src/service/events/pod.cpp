#include "service/events/pod.hpp"

#include <cmath>
#include <utility>

#include "random/normal.hpp"

namespace flawcast::service {
namespace {

/// ln(a / a50) / ln(a90 / a50): 0 at a50 and 1 at a90.
SizeCurve log_position(const Expr& a50, const Expr& a90) {
    constexpr double tiny = 1e-12;
    const Expr log_a50 = log(max(a50, tiny));
    const Expr span = max(log(max(a90, tiny)) - log_a50, tiny);
    return [=](const Expr& size) { return (log(size) - log_a50) / span; };
}

}  // namespace

SizeCurve exponential_pod(const Expr& scale) {
    return [=](const Expr& size) { return select(size > 0, 1 - exp(-size / max(scale, 1e-12)), 0); };
}

SizeCurve log_logistic_pod(const Expr& a50, const Expr& a90) {
    return [position = log_position(a50, a90)](const Expr& size) {
        return select(size > 0, 1 / (1 + exp(-std::log(9.0) * position(size))), 0);
    };
}

SizeCurve lognormal_pod(const Expr& a50, const Expr& a90) {
    return [position = log_position(a50, a90)](const Expr& size) {
        return select(size > 0, normal_cdf(random::normal_quantile(0.9) * position(size)), 0);
    };
}

SizeCurve step_pod(const Expr& size) {
    return [least = size](const Expr& a) { return both(a >= least, a > 0); };
}

SizeCurve tabulated_pod(std::vector<PodPoint> points) {
    return [points = std::move(points)](const Expr& size) {
        Expr pod = points.front().pod;
        for (std::size_t i = 0; i + 1 < points.size(); ++i) {
            const double width = points[i + 1].size - points[i].size;
            pod += (points[i + 1].pod - points[i].pod) / width * clamp(size - points[i].size, 0, width);
        }
        return select(both(size >= points.front().size, size > 0), clamp(pod, 0, 1), 0);
    };
}

SizeCurve limited_pod(SizeCurve curve, const Expr& most) {
    return [curve = std::move(curve), most](const Expr& size) { return clamp(most, 0, 1) * curve(size); };
}

SizeCurve no_indication_likelihood(SizeCurve pod) {
    return [pod = std::move(pod)](const Expr& size) { return 1 - pod(size); };
}

SizeCurve measurement_likelihood(SizeCurve pod, const Expr& measured, const Expr& sd) {
    return [pod = std::move(pod), measured, sd](const Expr& size) {
        return pod(size) * exp(-0.5 * square((measured - size) / sd));
    };
}

}  // namespace flawcast::service
