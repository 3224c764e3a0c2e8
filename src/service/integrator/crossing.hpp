// Where within a step of growth the margin reaches 0, from its values at the quarters.
#pragma once

#include <array>
#include <cmath>

namespace flawcast::service {

/// Turns 1 - demand / capacity into nearly ln(capacity / demand), which is nearly a straight line in s. The
/// result is never larger in size than that logarithm.
template <class T>
T straightened(const T& margin) {
    using std::abs;
    return 2 * margin / (1 + abs(1 - margin));
}

struct Crossing {
    /// As a share of the step.
    double share = 0;
    /// An estimate of the error in the share. It is the whole quarter where the margin may have a jump.
    double root_error = 0;
    /// The rate at which the margin falls there, per whole step.
    double slope = 0;
};

/// The margins are 1 - demand / capacity, and that at `first` is the first that is not above 0.
Crossing crossing_of(const std::array<double, 5>& margins, std::size_t first);

}  // namespace flawcast::service
