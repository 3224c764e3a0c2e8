#include "random/copula.hpp"

#include <cmath>
#include <numbers>
#include <utility>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "random/normal.hpp"

namespace flawcast::random {
namespace {

constexpr std::size_t hermite_terms = 80;

/// A standardised variable as a series in the orthonormal Hermite polynomials of its normal score.
std::vector<double> hermite_coefficients(const Distribution& distribution) {
    constexpr int reach = 12;
    const int nodes_per_unit = distribution.is_discrete() ? 2048 : 32;
    const double mean = distribution.mean();
    const double step_over_sd = 1 / (distribution.sd() * nodes_per_unit);
    std::vector<double> coefficients(hermite_terms);
    for (int node = -reach * nodes_per_unit; node < reach * nodes_per_unit; ++node) {
        const double z = (node + 0.5) / nodes_per_unit;
        double previous = 0;
        double current = (distribution.from_score(z) - mean) * normal_pdf(z) * step_over_sd;
        for (std::size_t degree = 1; degree < hermite_terms; ++degree) {
            const auto n = static_cast<double>(degree);
            previous = std::exchange(current, (z * current - std::sqrt(n - 1) * previous) / std::sqrt(n));
            coefficients[degree] += current;
        }
    }
    return coefficients;
}

double from_pearson(double pearson, const Distribution& a, const Distribution& b) {
    const std::vector<double> of_a = hermite_coefficients(a);
    const std::vector<double> of_b = hermite_coefficients(b);
    // Mehler's formula makes Pearson's correlation a power series in that of the scores; it rises throughout.
    const auto pearson_at = [&](double correlation) {
        double sum = 0;
        for (std::size_t degree = hermite_terms - 1; degree > 0; --degree) {
            sum = (sum + of_a[degree] * of_b[degree]) * correlation;
        }
        return sum;
    };
    double low = -1;
    double high = 1;
    if (!(pearson_at(low) < pearson && pearson < pearson_at(high))) {
        throw InputError(
            fmt::format("a Pearson correlation of {} is impossible for these two distributions; "
                        "it must lie between {:.4f} and {:.4f}",
                        pearson, pearson_at(low), pearson_at(high)));
    }
    for (int halving = 0; halving < 52; ++halving) {
        const double middle = (low + high) / 2;
        (pearson_at(middle) < pearson ? low : high) = middle;
    }
    return low;
}

}  // namespace

double score_correlation(CorrelationKind kind, double value, const Distribution& a, const Distribution& b) {
    if (kind == CorrelationKind::normal || value == 0) {
        return value;
    }
    return kind == CorrelationKind::spearman ? 2 * std::sin(std::numbers::pi * value / 6)
                                             : from_pearson(value, a, b);
}

}  // namespace flawcast::random
