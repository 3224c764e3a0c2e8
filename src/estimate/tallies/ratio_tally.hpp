// A model's quantities from independent blocks.
//
// With N and D a block's sums of a quantity's numerator and denominator, the estimate is r = sum N / sum D,
// and its variance is sum (N - r D)^2 / (sum D)^2, by the delta method. That holds whatever goes on inside a
// block (strata, quasi-random points, weights, Markov chains), and for blocks of unequal size.
#pragma once

#include <span>
#include <vector>

#include "base/estimate.hpp"
#include "model/model.hpp"
#include "numerics/exact_sum.hpp"

namespace flawcast::estimate {

/// What is known of the draws inside a block.
struct DrawKind {
    /// Each adds 0 or 1.
    bool counts = false;
    bool independent = false;
    double largest_weight = 1;
};

class RatioTally {
public:
    explicit RatioTally(std::span<const model::Quantity> quantities);

    /// `tallies` are the block's sums of weighted scores.
    void add_block(std::span<const double> tallies, double draws);
    void merge(const RatioTally& other);
    void merge(ByteReader& in);
    void save(ByteWriter& out) const;

    std::size_t size() const { return sums_.size(); }
    double draws() const { return draws_.value(); }
    /// The value and its standard error alone, which is much quicker.
    Estimate rough_estimate(std::size_t quantity, const DrawKind& kind) const;
    Estimate estimate(std::size_t quantity, const DrawKind& kind) const;

private:
    struct Sums {
        numerics::ExactSum n, d, nn, nd, dd;
    };

    template <class Self, class Visit>
    static void visit_sums(Self& self, const Visit& visit);
    double effective_blocks() const;

    std::span<const model::Quantity> quantities_;
    std::vector<Sums> sums_;
    numerics::ExactSum draws_;
    numerics::ExactSum squared_draws_;
};

}  // namespace flawcast::estimate
