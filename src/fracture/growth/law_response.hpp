// How the rates of a study's fatigue laws answer to a cycle's range and peak. Cycles may be grouped only as
// coarsely as that allows.
#pragma once

#include <functional>
#include <span>

#include "fracture/growth/law.hpp"

namespace flawcast::fracture {

/// Near any cycle, a rate goes as range^a peak^b.
struct LawResponse {
    /// The least and the greatest of a and of a + b, with a margin for exponents that are random.
    double least_exponent = 1;
    double greatest_exponent = 9;
    /// The greatest size of b. It is 0 for a law of the range alone.
    double peak_exponent = 0;
    bool has_threshold = false;
};

/// From the laws' own slopes over the usual ranges of K and R. `nominal` gives a formula's value at the
/// medians. The exponents are rounded outward to quarters, so that like studies have the same response.
LawResponse response_of(std::span<const GrowthLaw> laws, const std::function<double(const Expr&)>& nominal);

}  // namespace flawcast::fracture
