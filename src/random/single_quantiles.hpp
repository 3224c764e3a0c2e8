// A distribution's values in single precision, from the same words as those of quantile_tables.hpp.
//
// One cubic stands for four of that table, and its error is bounded against them. Draws in the far tails, and
// in a piece that could not be made accurate, are marked.
#pragma once

#include <optional>
#include <vector>

#include "numerics/single/kernels.hpp"
#include "numerics/single/single_program.hpp"
#include "random/distribution.hpp"
#include "random/stream.hpp"

namespace flawcast::random {

class SingleQuantiles {
public:
    /// There is no table for a distribution that would have many of its draws marked, as one with steps has.
    static std::optional<SingleQuantiles> of(const Distribution& distribution);

    /// How the values of unmarked draws stand to those of values_from_bits.
    const numerics::Enclosure& enclosure() const { return enclosure_; }

    /// Fills a whole batch, and adds to the marks.
    void fill(const Bits& bits, numerics::SingleColumn& values, numerics::Marks& marks,
              numerics::Simd simd) const;

private:
    std::vector<numerics::SingleCubic> pieces_;
    numerics::Enclosure enclosure_;
};

}  // namespace flawcast::random
