// The standard normal distribution. Its quantile is Boost.Math's, whose headers are too heavy to include
// everywhere.
#pragma once

namespace flawcast::random {

double normal_pdf(double z);
double normal_cdf(double z);
/// Infinite at 0 and 1; NaN for NaN.
double normal_quantile(double p);

}  // namespace flawcast::random
