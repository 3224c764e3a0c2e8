#include "numerics/exact_sum.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/contract.hpp"
#include "base/estimate.hpp"

namespace flawcast::numerics {
namespace {

constexpr int digit_bits = 32;
constexpr std::int64_t digit_base = std::int64_t{1} << digit_bits;
constexpr int least_exponent = -1074;
// The doubles span 66 digits; the rest is room for carries.
constexpr int most_digits = 72;

}  // namespace

void ExactSum::add(double term) {
    if (term == 0 || !std::isfinite(term)) {
        finite_ = finite_ && term == 0;
        return;
    }
    const auto word = std::bit_cast<std::uint64_t>(std::abs(term));
    const int biased_exponent = static_cast<int>(word >> 52U);
    const int position = std::max(biased_exponent - 1, 0);
    const std::uint64_t mantissa = word - (static_cast<std::uint64_t>(position) << 52U);
    const int digit = position / digit_bits;
    const int shift = position % digit_bits;
    cover(digit, digit + 3);

    const std::uint64_t high = mantissa >> (digit_bits - shift);
    const std::int64_t sign = term < 0 ? -1 : 1;
    const auto at = static_cast<std::size_t>(digit - first_);
    FLAWCAST_EXPECT(at + 2 < digits_.size());
    digits_[at] += sign * static_cast<std::uint32_t>(mantissa << shift);
    digits_[at + 1] += sign * static_cast<std::uint32_t>(high);
    digits_[at + 2] += sign * static_cast<std::uint32_t>(high >> digit_bits);
    // Each addition is under 2^32, so the digits are carried long before they could overflow.
    if (++additions_since_carry_ == 1 << 24) {
        carry();
    }
}

void ExactSum::merge(const ExactSum& other) {
    finite_ = finite_ && other.finite_;
    if (other.digits_.empty()) {
        return;
    }
    cover(other.first_, other.first_ + static_cast<int>(other.digits_.size()));
    for (std::size_t i = 0; i < other.digits_.size(); ++i) {
        digits_[static_cast<std::size_t>(other.first_ - first_) + i] += other.digits_[i];
    }
    carry();
}

double ExactSum::value() const {
    if (!finite_) {
        return undefined;
    }
    // Carried digits depend on the sum alone, so this rounding does too.
    ExactSum sum = *this;
    sum.carry();
    double value = 0;
    for (std::size_t i = 0; i < sum.digits_.size(); ++i) {
        value += std::ldexp(static_cast<double>(sum.digits_[i]),
                            digit_bits * (sum.first_ + static_cast<int>(i)) + least_exponent);
    }
    return value;
}

void ExactSum::save(ByteWriter& out) const {
    ExactSum sum = *this;
    sum.carry();
    FLAWCAST_EXPECT(0 <= sum.first_ && sum.first_ < most_digits);
    out.put<std::uint8_t>(finite_ ? 1 : 0);
    out.put<std::uint8_t>(static_cast<std::uint8_t>(sum.first_));
    out.put(sum.digits_);
}

ExactSum ExactSum::load(ByteReader& in) {
    ExactSum sum;
    sum.finite_ = in.get<std::uint8_t>() != 0;
    sum.first_ = in.get<std::uint8_t>();
    sum.digits_ = in.get_vector<std::int64_t>();
    ByteReader::require(static_cast<std::size_t>(sum.first_) + sum.digits_.size() <= most_digits &&
                        std::all_of(sum.digits_.begin(), sum.digits_.end(), [](std::int64_t digit) {
                            return -digit_base < digit && digit < digit_base;
                        }));
    return sum;
}

void ExactSum::cover(int first, int last) {
    if (digits_.empty()) {
        first_ = first;
    } else if (first < first_) {
        digits_.insert(digits_.begin(), static_cast<std::size_t>(first_ - first), 0);
        first_ = first;
    }
    digits_.resize(std::max(digits_.size(), static_cast<std::size_t>(last - first_)));
}

/// Brings every digit into [-2^31, 2^31) and drops zeros at both ends, a form that each sum has only one of.
void ExactSum::carry() {
    std::int64_t carried = 0;
    for (std::size_t i = 0; i < digits_.size() || carried != 0; ++i) {
        if (i == digits_.size()) {
            digits_.push_back(0);
        }
        const std::int64_t total = digits_[i] + carried;
        carried = (total + digit_base / 2) >> digit_bits;
        digits_[i] = total - carried * digit_base;
    }
    while (!digits_.empty() && digits_.back() == 0) {
        digits_.pop_back();
    }
    const auto lowest =
        std::find_if(digits_.begin(), digits_.end(), [](std::int64_t digit) { return digit != 0; });
    first_ = digits_.empty() ? 0 : first_ + static_cast<int>(lowest - digits_.begin());
    digits_.erase(digits_.begin(), lowest);
    additions_since_carry_ = 0;
}

}  // namespace flawcast::numerics
