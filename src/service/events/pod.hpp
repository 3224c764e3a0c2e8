// The probability of detection (POD) against the crack's size a, in mm. There is nothing to find at a <= 0.
#pragma once

#include <functional>
#include <vector>

#include "numerics/expr.hpp"

namespace flawcast::service {

using numerics::Expr;
using SizeCurve = std::function<Expr(const Expr& size)>;

/// 1 - exp(-a / scale).
SizeCurve exponential_pod(const Expr& scale);
/// 1 / (1 + (a50 / a)^b), with b = ln 9 / ln(a90 / a50). A draw with a90 <= a50 is a step at a50.
SizeCurve log_logistic_pod(const Expr& a50, const Expr& a90);
/// Phi(ln(a / a50) / s), with s = ln(a90 / a50) / 1.28155 (MIL-HDBK-1823A). The same step applies.
SizeCurve lognormal_pod(const Expr& a50, const Expr& a90);
/// 1 from this size on.
SizeCurve step_pod(const Expr& size);

struct PodPoint {
    double size = 0;
    double pod = 0;
};

/// Straight lines between points of rising size: 0 before the first, and level after the last.
SizeCurve tabulated_pod(std::vector<PodPoint> points);

/// The curve times `most`: a share of cracks is missed at any size.
SizeCurve limited_pod(SizeCurve curve, const Expr& most);

/// 1 - POD.
SizeCurve no_indication_likelihood(SizeCurve pod);
/// POD times the normal density of the sizing error, scaled to a peak of 1.
SizeCurve measurement_likelihood(SizeCurve pod, const Expr& measured, const Expr& sd);

}  // namespace flawcast::service
