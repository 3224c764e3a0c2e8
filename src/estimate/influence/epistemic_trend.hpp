// A smooth function of the normal scores of the epistemic inputs, fitted by least squares to values at a few
// points, and its distribution over many. It is a plane plus multiquadrics (Hardy, J. Geophys. Res. 76, 1971)
// about the first of those points, which follow the crease between two modes of failure as no polynomial
// does.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "estimate/linear_algebra.hpp"
#include "numerics/batch.hpp"
#include "numerics/simd.hpp"

namespace flawcast::estimate {

/// A value at one of the points of a TrendBasis.
struct Observation {
    std::size_t point = 0;
    double value = 0;
};

/// The distribution function of a trend. It is straight within each of many narrow bins.
class TrendDistribution {
public:
    /// That of a trend which is 0 everywhere.
    TrendDistribution() = default;
    explicit TrendDistribution(const numerics::Batch& values);

    double share_below(double value) const;
    /// Replaces every share by that function of it, which is called for rising shares.
    void reweigh(const std::function<double(double)>& weight_below);

private:
    double least_ = 0;
    double bins_per_unit_ = 0;
    /// At the edges of the bins.
    Vector shares_{0, 1};
};

/// The terms of the function. A trend is the coefficients of the first few.
class TrendBasis {
public:
    /// A row of `points` has one score for each epistemic input. So has each batch of `population`, whose
    /// columns are full. With no population there is no trend, as suits inputs that are discrete.
    TrendBasis(const Matrix& points, const std::vector<numerics::Batch>& population, numerics::Simd simd);

    /// The observations come in the order of their points.
    ///
    /// How many terms best foretell each observation from the others. It is 0 unless they explain at least
    /// half of the variance in that way.
    std::size_t best_size(const std::vector<Observation>& observations) const;
    Vector fit(const std::vector<Observation>& observations, std::size_t size) const;

    double at(const Vector& trend, std::size_t point) const { return inner(trend, at_points_.at(point)); }
    TrendDistribution distribution_of(const Vector& trend) const;
    /// The standard error of a share of that distribution, from the finite population.
    double share_error(double share) const;

private:
    Matrix inverse_products(const std::vector<Observation>& observations, std::size_t size) const;

    numerics::Simd simd_;
    std::size_t dimension_;
    /// The numbers of terms that are tried.
    std::vector<std::size_t> sizes_;
    /// Each has a row or a batch for every point, with an entry for every term.
    Matrix at_points_;
    std::vector<numerics::Batch> in_population_;
    /// The sums over all the points of the products of two terms.
    Matrix products_;
};

}  // namespace flawcast::estimate
