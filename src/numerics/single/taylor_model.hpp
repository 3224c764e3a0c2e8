// A smooth function of one input, as a polynomial with a bound on what that leaves out (Makino and Berz,
// Taylor models and other validated functional inclusion methods, 2003). A long chain of steps on one input
// then becomes one short polynomial. Private to this layer.
#pragma once

#include <optional>
#include <vector>

#include "numerics/operation.hpp"
#include "numerics/single/enclosure.hpp"

namespace flawcast::numerics {

/// The function is within `rest` of the sum of c(k) s^k, where s runs from -1 to 1 over the input's range.
struct TaylorModel {
    std::vector<double> c;
    double rest = 0;

    /// The input itself, which is the middle of its range plus s times half of its width.
    static TaylorModel of_input(double middle, double half_width) { return {{middle, half_width}}; }
};

/// Gives the result of an arithmetic operation, or of sqrt, exp, log, sin or cos of `a`. There is none for
/// any other, nor where the series would converge slowly.
std::optional<TaylorModel> combined(Operation operation, const TaylorModel& a, const TaylorModel& b);

TaylorModel polynomial_of(const TaylorModel& x, const std::vector<double>& coefficients);

/// The same function with as few terms as single precision can tell, by Chebyshev economisation (Lanczos,
/// Applied Analysis, 1956). There is none if that takes more than `most_terms`.
std::optional<TaylorModel> economised(TaylorModel model, const Enclosure& range, std::size_t most_terms);

}  // namespace flawcast::numerics
