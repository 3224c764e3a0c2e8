#include "estimate/tallies/k_tally.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "base/contract.hpp"
#include "estimate/tallies/intervals.hpp"
#include "numerics/single/kernels.hpp"

namespace flawcast::estimate {
namespace {

constexpr unsigned bits_within_bin = 52 - numerics::bin_bits;
constexpr std::int64_t bins_per_side = std::int64_t{2} * numerics::bin_octaves << numerics::bin_bits;
constexpr auto least_binned = std::bit_cast<std::int64_t>(1.0) - (std::int64_t{numerics::bin_octaves} << 52U);

/// This must agree with the kernel that bins a column.
std::int64_t bin_of(double k) {
    const std::int64_t bin = std::clamp<std::int64_t>(
        (std::bit_cast<std::int64_t>(std::abs(k)) - least_binned) >> bits_within_bin, 0, bins_per_side - 1);
    return k < 0 ? ~bin : bin;
}

/// The value a share of the way through a bin. The bins at 0 mostly hold exact zeros.
double value_in_bin(std::int64_t bin, double share = 0.5) {
    if (bin <= 0) {
        return bin == 0 ? 0 : -value_in_bin(~bin, 1 - share);
    }
    const auto edge = [](std::int64_t i) {
        return std::bit_cast<double>(least_binned + (i << bits_within_bin));
    };
    return std::lerp(edge(bin), edge(bin + 1), share);
}

std::vector<double> quantile_probabilities() {
    std::vector<double> probabilities{0.0001, 0.001, 0.005};
    for (int percent = 1; percent < 100; ++percent) {
        probabilities.push_back(percent / 100.0);
    }
    probabilities.insert(probabilities.end(), {0.995, 0.999, 0.9999});
    return probabilities;
}

}  // namespace

void KTally::add(const numerics::Column& k, std::size_t count, numerics::Simd simd) {
    numerics::ColumnOf<std::int64_t> bins;
    const numerics::Moments moments = kernels_for(simd).bin(k.data(), centre_, bins.data(), count);
    if (moments.count == 0) {
        return;
    }
    sum_.add(moments.sum);
    sum_of_squares_.add(moments.sum_of_squares);
    cover(moments.min, moments.max);
    std::uint64_t* const counts = counts_.data();
    const std::int64_t first_bin = first_bin_;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) {
        if (bins[i] != numerics::no_bin) {
            FLAWCAST_EXPECT(bins[i] >= first_bin && bins[i] - first_bin < std::ssize(counts_));
            ++counts[bins[i] - first_bin];
        }
    }
}

void KTally::add(std::span<const float> k, numerics::Simd simd) {
    numerics::Column rest{};
    const std::size_t rest_count = k.size() % numerics::summed_singles;
    std::ranges::copy(k.last(rest_count), rest.begin());
    add(rest, rest_count, simd);
    k = k.first(k.size() - rest_count);
    if (k.empty()) {
        return;
    }

    const auto centre = static_cast<float>(centre_);
    const numerics::Moments moments = kernels_for(simd).single->moments(k.data(), centre, k.size());
    const double shift = centre - centre_;
    sum_.add(moments.sum + moments.count * shift);
    sum_of_squares_.add(moments.sum_of_squares + shift * (2 * moments.sum + moments.count * shift));
    cover(moments.min, moments.max);
    if (bin_of(moments.min) <= 0 || bin_of(moments.max) == bins_per_side - 1) {
        for (const float value : k) {
            ++counts_[bin_of(value) - first_bin_];
        }
        return;
    }
    // With no sign and no value beyond the bins, a bin is the first bits of a float, less a constant.
    const auto leading_bits = [](float value) -> std::size_t {
        return std::bit_cast<std::uint32_t>(value) >> (23U - numerics::bin_bits);
    };
    const std::size_t first = leading_bits(k[0]) - static_cast<std::size_t>(bin_of(k[0]) - first_bin_);
    std::uint64_t* const counts = counts_.data();
#pragma GCC unroll 8
    for (const float value : k) {
        FLAWCAST_EXPECT(leading_bits(value) - first < counts_.size());
        ++counts[leading_bits(value) - first];
    }
}

void KTally::cover(double lowest, double highest) {
    if (lowest < min_ || counts_.empty()) {
        const std::int64_t bin = bin_of(lowest);
        counts_.insert(counts_.begin(), counts_.empty() ? 1 : static_cast<std::size_t>(first_bin_ - bin), 0);
        first_bin_ = bin;
        min_ = lowest;
    }
    if (highest > max_) {
        counts_.resize(static_cast<std::size_t>(bin_of(highest) - first_bin_ + 1));
        max_ = highest;
    }
}

void KTally::save(ByteWriter& out) const {
    sum_.save(out);
    sum_of_squares_.save(out);
    out.put(min_);
    out.put(max_);
    out.put(counts_);
}

void KTally::merge(ByteReader& in) {
    sum_.merge(numerics::ExactSum::load(in));
    sum_of_squares_.merge(numerics::ExactSum::load(in));
    const auto lowest = in.get<double>();
    const auto highest = in.get<double>();
    const auto counts = in.get_vector<std::uint64_t>();
    if (counts.empty()) {
        return;
    }
    ByteReader::require(lowest <= highest && std::ssize(counts) == bin_of(highest) - bin_of(lowest) + 1);
    cover(lowest, highest);
    const auto first = counts_.begin() + (bin_of(lowest) - first_bin_);
    std::transform(counts.begin(), counts.end(), first, first, std::plus());
}

KDistribution KTally::distribution() const {
    KDistribution result;
    result.count = std::accumulate(counts_.begin(), counts_.end(), std::uint64_t{0});
    result.probabilities = quantile_probabilities();
    result.quantiles.resize(result.probabilities.size());
    if (result.count == 0) {
        return result;
    }
    result.min = min_;
    result.max = max_;
    const auto n = static_cast<double>(result.count);
    const double offset = sum_.value() / n;
    const double squares = std::max(sum_of_squares_.value() - n * offset * offset, 0.0);
    const double mean = min_ == max_ ? min_ : centre_ + offset;
    const double sd = min_ == max_ ? 0 : std::sqrt(squares / (n - 1));
    result.mean = symmetric_estimate(mean, std::max(sd / std::sqrt(n), largest_k_bias * sd), n - 1);
    result.sd = symmetric_estimate(
        sd, sd * std::max(std::sqrt((kurtosis(mean) - 1) / (4 * n)), largest_k_bias), n - 1);
    fill_histogram(result);
    fill_quantiles(result);
    return result;
}

double KTally::kurtosis(double mean) const {
    // Too few bins cannot show the shape; a normal one is then assumed.
    if (counts_.size() < 16) {
        return 3;
    }
    double total = 0;
    double second = 0;
    double fourth = 0;
    std::int64_t bin = first_bin_;
    for (const std::uint64_t count : counts_) {
        const double distance = value_in_bin(bin++) - mean;
        const double term = static_cast<double>(count) * distance * distance;
        total += static_cast<double>(count);
        second += term;
        fourth += term * distance * distance;
    }
    return std::max(total * fourth / (second * second), 1.0);
}

/// Equal bins whose width is a power of two, so that each is made of whole fine bins and its count is exact.
void KTally::fill_histogram(KDistribution& result) const {
    constexpr double most_bins = 200;
    const double low = value_in_bin(first_bin_);
    const double high = value_in_bin(first_bin_ + std::ssize(counts_) - 1);
    const double finest = std::ldexp(std::max({std::abs(low), std::abs(high), 1e-6}), -numerics::bin_bits);
    const double width = std::exp2(std::ceil(std::log2(std::max((high - low) / most_bins, finest))));
    const double start = std::floor(low / width);
    std::int64_t bin = first_bin_;
    for (const std::uint64_t count : counts_) {
        const auto coarse = static_cast<std::size_t>(std::floor(value_in_bin(bin++) / width) - start);
        result.counts.resize(coarse + 1);
        result.counts[coarse] += static_cast<std::int64_t>(count);
    }
    for (std::size_t edge = 0; edge <= result.counts.size(); ++edge) {
        result.edges.push_back((start + static_cast<double>(edge)) * width);
    }
}

void KTally::fill_quantiles(KDistribution& result) const {
    std::vector<std::uint64_t> totals(counts_.size());
    std::partial_sum(counts_.begin(), counts_.end(), totals.begin());
    const auto n = static_cast<double>(result.count);
    const auto order_statistic = [&](double rank) {
        if (rank <= 0 || rank >= n - 1) {
            return rank <= 0 ? min_ : max_;
        }
        const auto total = std::upper_bound(totals.begin(), totals.end(), static_cast<std::uint64_t>(rank));
        const auto in_bin = static_cast<double>(*(counts_.begin() + (total - totals.begin())));
        const double share = 1 - (static_cast<double>(*total) - rank - 0.5) / in_bin;
        return std::clamp(value_in_bin(first_bin_ + (total - totals.begin()), share), min_, max_);
    };
    const double z = student_factor(infinity);
    for (std::size_t i = 0; i < result.probabilities.size(); ++i) {
        const double p = result.probabilities[i];
        const double rank = p * (n - 1);
        const double below = std::floor(rank);
        // The number of draws under the true quantile is binomial.
        const double reach = z * std::sqrt(n * p * (1 - p));
        const double lower = order_statistic(std::floor(rank - reach));
        const double upper = order_statistic(std::ceil(rank + reach));
        result.quantiles[i] = {std::lerp(order_statistic(below), order_statistic(below + 1), rank - below),
                               (upper - lower) / (2 * z), lower, upper};
    }
}

}  // namespace flawcast::estimate
