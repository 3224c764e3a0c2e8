// K's distribution in fixed memory: exact moments, and a histogram whose bins are under 0.1 % wide.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "estimate/result.hpp"
#include "numerics/batch.hpp"
#include "numerics/exact_sum.hpp"
#include "numerics/simd.hpp"

namespace flawcast::estimate {

/// Single precision may shift K's mean or spread by up to this share of the spread. No smaller error is
/// claimed.
inline constexpr double largest_k_bias = 2e-6;

class KTally {
public:
    /// Moments are taken about `centre`, a typical K, so that a small spread survives rounding.
    explicit KTally(double centre) : centre_(centre) {}

    /// NaNs are left out.
    void add(const numerics::Column& k, std::size_t count, numerics::Simd simd);
    /// These must be finite. Some thousands at a time are quickest, since the bins then stay in the cache.
    void add(std::span<const float> k, numerics::Simd simd);
    void merge(ByteReader& in);
    void save(ByteWriter& out) const;

    /// Errors are those of independent draws, which overstates them for stratified ones.
    KDistribution distribution() const;

private:
    void cover(double lowest, double highest);
    double kurtosis(double mean) const;
    void fill_histogram(KDistribution& result) const;
    void fill_quantiles(KDistribution& result) const;

    double centre_;
    numerics::ExactSum sum_;
    numerics::ExactSum sum_of_squares_;
    double min_ = infinity;
    double max_ = -infinity;
    /// The bins from min_'s to max_'s.
    std::vector<std::uint64_t> counts_;
    std::int64_t first_bin_ = 0;
};

}  // namespace flawcast::estimate
