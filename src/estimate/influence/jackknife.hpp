#pragma once

#include <functional>

#include "base/contract.hpp"
#include "estimate/linear_algebra.hpp"
#include "estimate/tallies/intervals.hpp"

namespace flawcast::estimate {

/// A function of the means over independent replicates, one to a row. Its error is the jackknife's (Tukey
/// 1958), from leaving each replicate out in turn.
inline Estimate jackknife(const Matrix& replicates, const std::function<double(const Vector&)>& statistic) {
    FLAWCAST_EXPECT(replicates.size() > 1);
    const auto count = static_cast<double>(replicates.size());
    Vector total(replicates.front().size());
    for (const Vector& replicate : replicates) {
        total = moved(total, 1, replicate);
    }
    const double value = statistic(times(1 / count, total));
    double squares = 0;
    for (const Vector& replicate : replicates) {
        squares += std::pow(statistic(times(1 / (count - 1), moved(total, -1, replicate))) - value, 2);
    }
    return std::isfinite(value)
               ? symmetric_estimate(value, std::sqrt(squares * (count - 1) / count), count - 1)
               : Estimate{};
}

}  // namespace flawcast::estimate
