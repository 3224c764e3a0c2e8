#include "fracture/transient/stress_modes.hpp"

#include <cmath>
#include <numeric>

#include "base/contract.hpp"

namespace flawcast::fracture {
namespace {

struct Pivot {
    std::size_t instant = 0;
    std::size_t node = 0;
    double size = 0;
};

Pivot largest_of(const std::vector<std::vector<double>>& profiles) {
    Pivot pivot;
    for (std::size_t instant = 0; instant < profiles.size(); ++instant) {
        for (std::size_t node = 0; node < profiles[instant].size(); ++node) {
            const double size = std::abs(profiles[instant][node]);
            pivot = size > pivot.size ? Pivot{instant, node, size} : pivot;
        }
    }
    return pivot;
}

}  // namespace

// This is Gaussian elimination with full pivoting. `profiles` holds what the modes so far leave unexplained.
StressModes::StressModes(std::vector<std::vector<double>> profiles, double tolerance)
    : weights_(profiles.size()) {
    Pivot pivot = largest_of(profiles);
    for (const double allowed = tolerance * pivot.size; pivot.size > allowed; pivot = largest_of(profiles)) {
        const std::vector<double> rest = profiles[pivot.instant];
        const std::vector<double> explained = weights_[pivot.instant];
        instants_.push_back(pivot.instant);
        for (std::size_t instant = 0; instant < profiles.size(); ++instant) {
            // This is exactly 1 for the new mode and 0 for the earlier ones, so a mode is only itself.
            const double share = profiles[instant][pivot.node] / rest[pivot.node];
            for (std::size_t node = 0; node < rest.size(); ++node) {
                profiles[instant][node] -= share * rest[node];
            }
            for (std::size_t mode = 0; mode < explained.size(); ++mode) {
                weights_[instant][mode] -= share * explained[mode];
            }
            weights_[instant].push_back(share);
        }
    }
}

Series StressModes::over_time(const Series& of_modes) const {
    FLAWCAST_EXPECT(of_modes.size() == instants_.size());
    Series series;
    series.reserve(weights_.size());
    for (const std::vector<double>& weights : weights_) {
        series.push_back(std::inner_product(weights.begin(), weights.end(), of_modes.begin(), Expr(0)));
    }
    return series;
}

}  // namespace flawcast::fracture
