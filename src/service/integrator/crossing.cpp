#include "service/integrator/crossing.hpp"

#include <cmath>

#include "service/integrator/growth_step.hpp"

namespace flawcast::service {
namespace {

/// A margin that falls by more than this in a quarter may hide a jump, however smooth it looks.
constexpr double steepest_quarter = 0.25;

/// These are finite even for NaN.
std::array<double, 5> all_straightened(std::array<double, 5> margins) {
    for (double& margin : margins) {
        margin = std::isfinite(margin) ? straightened(margin) : (margin > 0 ? 2 : -2);
    }
    return margins;
}

struct Root {
    double share = 0;
    double slope = 0;
};

/// Finds where the quartic through the margins is 0 in the quarter that ends at `first`, by Newton's method
/// within a bracket.
Root root_of(const std::array<double, 5>& margins, std::size_t first) {
    const std::array<double, 5> c = quartic_of(differences_of(margins));
    double high = 0.25 * static_cast<double>(first);
    double low = high - 0.25;
    Root root{low + 0.25 * margins[first - 1] / (margins[first - 1] - margins[first])};
    for (int iteration = 0; iteration < 40; ++iteration) {
        const double value = horner(c, root.share);
        root.slope = horner({c[1], 2 * c[2], 3 * c[3], 4 * c[4], 0}, root.share);
        (value > 0 ? low : high) = root.share;
        const double next = root.share - value / root.slope;
        if (std::abs(next - root.share) <= 1e-4 * root.share) {
            return {std::clamp(next, low, high), root.slope};
        }
        root.share = low < next && next < high ? next : (low + high) / 2;
    }
    return root;
}

}  // namespace

Crossing crossing_of(const std::array<double, 5>& margins, std::size_t first) {
    const std::array<double, 5> m = all_straightened(margins);
    const Root root = root_of(m, first);
    const double fall = m[first - 1] - m[first];
    const double slope = std::clamp(-root.slope, 1e-300, 8 * fall + 1e-300);
    // A jump in the margin shows as a fourth difference as large as its fall. At a kink that difference can
    // vanish by chance, but then the third does not.
    const std::array<double, 5> differences = differences_of(m);
    const double error = 0.1 * std::max(std::abs(differences[4]), 0.5 * std::abs(differences[3])) / slope;
    return {root.share, error < 0.01 && fall < steepest_quarter ? error : 0.25, slope};
}

}  // namespace flawcast::service
