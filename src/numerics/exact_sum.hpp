#pragma once

#include <cstdint>
#include <vector>

#include "base/bytes.hpp"

namespace flawcast::numerics {

/// A sum of doubles with no rounding, so that the order of adding and merging cannot matter. It is a long
/// accumulator (Kulisch and Miranker 1981): one fixed-point number over the whole range of doubles.
class ExactSum {
public:
    void add(double term);
    void merge(const ExactSum& other);

    /// The sum is NaN if any term was not finite.
    double value() const;

    void save(ByteWriter& out) const;
    static ExactSum load(ByteReader& in);

private:
    void cover(int first, int last);
    void carry();

    // The sum is digits_[i] * 2^(32 (first_ + i) - 1074); only the window in use is stored.
    std::vector<std::int64_t> digits_;
    int first_ = 0;
    int additions_since_carry_ = 0;
    bool finite_ = true;
};

}  // namespace flawcast::numerics
