// Two-sided 95 % intervals.
#pragma once

#include "base/estimate.hpp"

namespace flawcast::estimate {

/// A count of events among independent trials, with Clopper and Pearson's exact interval (1934).
Estimate binomial_estimate(double events, double trials);

/// The 97.5 % point of Student's distribution.
double student_factor(double degrees_of_freedom);

/// value +- t se.
Estimate symmetric_estimate(double value, double se, double degrees_of_freedom = infinity);

/// A probability whose error was measured between replicates. The interval is Wilson's (1927) for the number
/// of trials that would give this error, so it stays inside [0, 1] and leans upwards when there are few
/// events.
Estimate probability_estimate(double value, double se, double degrees_of_freedom);

}  // namespace flawcast::estimate
