#include "estimate/influence/epistemic_trend.hpp"

#include <algorithm>

#include "base/estimate.hpp"
#include "numerics/column_ops.hpp"

namespace flawcast::estimate {
namespace {

constexpr std::size_t trend_bins = 2048;
constexpr std::size_t least_points_per_term = 4;
/// A fit costs the square of this, and every point of a curve has several.
constexpr std::size_t most_trend_terms = 64;

/// A term is a list of the scores that it multiplies.
using Terms = std::vector<std::vector<std::size_t>>;

/// The kinds of polynomial are linear, with squares too, quadratic and cubic. `sizes` gets the end of each
/// that has no more than `most` terms.
Terms terms_of(std::size_t dimension, std::size_t most, std::vector<std::size_t>& sizes) {
    Terms terms{{}};
    const auto close_kind = [&] {
        if (terms.size() <= most && (sizes.empty() || sizes.back() < terms.size())) {
            sizes.push_back(terms.size());
        }
    };
    for (const std::size_t power : {1U, 2U}) {
        for (std::size_t i = 0; i < dimension; ++i) {
            terms.emplace_back(power, i);
        }
        close_kind();
    }
    for (std::size_t i = 0; i < dimension && terms.size() <= most; ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            terms.push_back({i, j});
        }
    }
    close_kind();
    for (std::size_t i = 0; i < dimension && terms.size() <= most; ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
            for (std::size_t k = 0; k <= j; ++k) {
                terms.push_back({i, j, k});
            }
        }
    }
    close_kind();
    terms.resize(sizes.empty() ? 0 : sizes.back());
    return terms;
}

Vector product_of(const Matrix& matrix, const Vector& vector) {
    Vector product;
    product.reserve(matrix.size());
    for (const Vector& row : matrix) {
        product.push_back(inner(row, vector));
    }
    return product;
}

}  // namespace

TrendDistribution::TrendDistribution(const numerics::Batch& values)
    : least_(infinity), shares_(trend_bins + 1) {
    double greatest = -infinity;
    for (const numerics::Column& column : values) {
        const auto [low, high] = std::ranges::minmax(column);
        least_ = std::min(least_, low);
        greatest = std::max(greatest, high);
    }
    FLAWCAST_EXPECT(greatest > least_);
    bins_per_unit_ = trend_bins / (greatest - least_);
    const double each = 1 / static_cast<double>(values.size() * numerics::batch_size);
    for (const numerics::Column& column : values) {
        for (const double value : column) {
            const auto bin = static_cast<std::uint32_t>((value - least_) * bins_per_unit_);
            shares_[std::min<std::size_t>(bin + 1, trend_bins)] += each;
        }
    }
    std::partial_sum(shares_.begin(), shares_.end(), shares_.begin());
}

double TrendDistribution::share_below(double value) const {
    if (shares_.empty()) {
        return value >= 0 ? 1 : 0;
    }
    const double place = (value - least_) * bins_per_unit_;
    if (!(place > 0 && place < trend_bins)) {
        return place > 0 ? 1 : 0;
    }
    const auto bin = static_cast<std::uint32_t>(place);
    return shares_[bin] + (place - bin) * (shares_[bin + 1] - shares_[bin]);
}

TrendBasis::TrendBasis(const Matrix& points, const std::vector<numerics::Batch>& population,
                       numerics::Simd simd)
    : simd_(simd), dimension_(points.at(0).size()) {
    const std::size_t most = std::min(points.size() / least_points_per_term, most_trend_terms);
    const Terms terms = terms_of(dimension_, population.empty() ? 0 : most, sizes_);
    for (const Vector& point : points) {
        Vector& row = at_points_.emplace_back(terms.size(), 1.0);
        for (std::size_t term = 0; term < terms.size(); ++term) {
            for (const std::size_t i : terms[term]) {
                row[term] *= point[i];
            }
        }
    }
    for (const numerics::Batch& scores : population) {
        numerics::Batch& batch = in_population_.emplace_back(terms.size());
        for (std::size_t term = 0; term < terms.size(); ++term) {
            batch[term].fill(1);
            for (const std::size_t i : terms[term]) {
                std::ranges::transform(batch[term], scores[i], batch[term].begin(), std::multiplies{});
            }
        }
    }
}

Matrix TrendBasis::inverse_products(const std::vector<Observation>& observations, std::size_t size) const {
    Matrix products(size, Vector(size));
    for (const Observation& each : observations) {
        const Vector& terms = at_points_.at(each.point);
        for (std::size_t i = 0; i < size; ++i) {
            products[i] = moved(std::move(products[i]), terms[i], terms);
        }
    }
    return inverse(products);
}

Vector TrendBasis::fit(const std::vector<Observation>& observations, std::size_t size) const {
    Vector sums(size);
    for (const Observation& each : observations) {
        sums = moved(std::move(sums), each.value, at_points_.at(each.point));
    }
    return product_of(inverse_products(observations, size), sums);
}

std::size_t TrendBasis::best_size(const std::vector<Observation>& observations) const {
    const auto count = static_cast<double>(observations.size());
    double mean = 0;
    for (const Observation& each : observations) {
        mean += each.value / count;
    }
    double least_squares = 0;
    for (const Observation& each : observations) {
        least_squares += std::pow(each.value - mean, 2) / 2;
    }
    // Values that differ only by rounding have no trend.
    const bool varies = least_squares > 1e-18 * count;

    std::size_t best = 0;
    for (const std::size_t size : sizes_) {
        if (!varies || size * least_points_per_term > observations.size()) {
            break;
        }
        const Matrix inverted = inverse_products(observations, size);
        const Vector trend = fit(observations, size);
        double squares = 0;
        for (const Observation& each : observations) {
            // This is the residual of a fit that leaves the observation out (Allen, Technometrics 16, 1974).
            const Vector& terms = at_points_[each.point];
            const double leverage = inner(product_of(inverted, terms), terms);
            squares += std::pow((each.value - at(trend, each.point)) / (1 - leverage), 2);
        }
        if (squares < least_squares) {
            least_squares = squares;
            best = size;
        }
    }
    return best;
}

TrendDistribution TrendBasis::distribution_of(const Vector& trend) const {
    numerics::Batch values(in_population_.size());
    for (std::size_t batch = 0; batch < values.size(); ++batch) {
        for (std::size_t term = 0; term < trend.size(); ++term) {
            numerics::add_scaled(values[batch], trend[term], in_population_[batch].at(term),
                                 numerics::batch_size, simd_);
        }
    }
    return TrendDistribution(values);
}

/// Of n scrambled points in d dimensions, only the n^(1 - 1/d) whose cells a smooth boundary cuts add any
/// variance to a count.
double TrendBasis::share_error(double share) const {
    const auto count = static_cast<double>(in_population_.size() * numerics::batch_size);
    return std::sqrt(share * (1 - share) / std::pow(count, 1 + 1 / static_cast<double>(dimension_)));
}

}  // namespace flawcast::estimate
