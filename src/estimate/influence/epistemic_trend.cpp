#include "estimate/influence/epistemic_trend.hpp"

#include <algorithm>
#include <span>

#include "base/estimate.hpp"
#include "numerics/column_ops.hpp"

namespace flawcast::estimate {
namespace {

constexpr std::size_t trend_bins = 2048;
// A fit takes so many observations for each of its terms, and for each of those of its plane.
constexpr double least_points_per_term = 1.7;
constexpr std::size_t least_points_per_slope = 4;
/// A fit costs the cube of this, and every point of a curve has several.
constexpr std::size_t most_centres = 64;
/// For each point, this is added to the square of a multiquadric, since close ones are all but alike.
constexpr double ridge_per_point = 1e-7;

/// The value of a term at a point: 1, then each score, then the multiquadric about each centre.
template <class Scores>
double term_at(std::size_t term, const Matrix& centres, const Scores& score) {
    const std::size_t dimension = centres.front().size();
    if (term <= dimension) {
        return term == 0 ? 1 : score(term - 1);
    }
    double squares = static_cast<double>(dimension) / 2;
    for (std::size_t i = 0; i < dimension; ++i) {
        const double gap = score(i) - centres[term - dimension - 1][i];
        squares += gap * gap;
    }
    return std::sqrt(squares);
}

/// Adds this multiple of the products of the terms, as far as the matrix goes.
void add_products(Matrix& products, double factor, const Vector& terms) {
    for (std::size_t i = 0; i < products.size(); ++i) {
        products[i] = moved(std::move(products[i]), factor * terms[i], terms);
    }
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
    const double place = (value - least_) * bins_per_unit_;
    if (!(place > 0 && place < trend_bins)) {
        return value >= least_ && (place > 0 || bins_per_unit_ == 0) ? shares_.back() : 0;
    }
    const auto bin = static_cast<std::uint32_t>(place);
    return shares_[bin] + (place - bin) * (shares_[bin + 1] - shares_[bin]);
}

void TrendDistribution::reweigh(const std::function<double(double)>& weight_below) {
    for (double& share : shares_) {
        share = weight_below(share);
    }
}

TrendBasis::TrendBasis(const Matrix& points, const std::vector<numerics::Batch>& population,
                       numerics::Simd simd)
    : simd_(simd), dimension_(points.at(0).size()) {
    if (!population.empty() && (dimension_ + 1) * least_points_per_slope <= points.size()) {
        for (std::size_t centres = 0; centres <= std::min(points.size() / 2, most_centres);
             centres = std::max<std::size_t>(2 * centres, 4)) {
            sizes_.push_back(dimension_ + 1 + centres);
        }
    }
    const std::size_t size = sizes_.empty() ? 0 : sizes_.back();
    products_.assign(size, Vector(size));
    for (const Vector& point : points) {
        Vector& row = at_points_.emplace_back(size);
        for (std::size_t term = 0; term < size; ++term) {
            row[term] = term_at(term, points, [&](std::size_t i) { return point[i]; });
        }
        add_products(products_, 1, row);
    }
    for (std::size_t term = dimension_ + 1; term < size; ++term) {
        products_[term][term] += ridge_per_point * static_cast<double>(points.size());
    }
    for (const numerics::Batch& scores : population) {
        numerics::Batch& batch = in_population_.emplace_back(size);
        for (std::size_t term = 0; term < size; ++term) {
            for (std::size_t n = 0; n < numerics::batch_size; ++n) {
                batch[term][n] = term_at(term, points, [&](std::size_t i) { return scores[i][n]; });
            }
        }
    }
}

/// Most points have an observation, so it is quicker to take out those that have none.
Matrix TrendBasis::inverse_products(const std::vector<Observation>& observations, std::size_t size) const {
    Matrix products;
    for (const Vector& row : std::span(products_).first(size)) {
        products.emplace_back(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(size));
    }
    auto next = observations.begin();
    for (std::size_t point = 0; point < at_points_.size(); ++point) {
        if (next != observations.end() && next->point == point) {
            ++next;
        } else {
            add_products(products, -1, at_points_[point]);
        }
    }
    FLAWCAST_EXPECT(next == observations.end());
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
        if (!varies || least_points_per_term * static_cast<double>(size) > count ||
            least_points_per_slope * (dimension_ + 1) > observations.size()) {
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
