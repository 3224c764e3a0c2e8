// A model's quantities from independent blocks.
//
// With N and D a block's sums of a quantity's numerator and denominator, the estimate is r = sum N / sum D,
// and its variance is sum (N - r D)^2 / (sum D)^2, by the delta method. That holds whatever goes on inside a
// block (strata, quasi-random points, weights, Markov chains), and for blocks of unequal size. This is the
// ratio estimator of cluster sampling (Cochran, Sampling Techniques, 1977, chapters 6 and 9A).
//
// A quantity's sums are stored under its name. One that a stored tally lacks is estimated from the other
// blocks alone, with their wider interval, and is undefined if there are none.
#pragma once

#include <span>
#include <vector>

#include "base/estimate.hpp"
#include "model/model.hpp"
#include "numerics/exact_sum.hpp"

namespace flawcast::estimate {

/// What is known of the draws inside a block.
struct DrawKind {
    /// Each draw adds 0 or 1.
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
    /// Stored quantities that this tally does not have are passed over.
    void merge(ByteReader& in);
    void save(ByteWriter& out) const;

    // These two read and write the sums of these quantities in this order, with no names, as format 1 did.
    void merge_unnamed(ByteReader& in, std::span<const std::string> names);
    void save_unnamed(ByteWriter& out, std::span<const std::string> names) const;

    std::size_t size() const { return sums_.size(); }
    double draws() const { return blocks_.draws.value(); }
    /// Gives the value and its standard error without the interval, which is much quicker.
    Estimate rough_estimate(std::size_t quantity, const DrawKind& kind) const;
    Estimate estimate(std::size_t quantity, const DrawKind& kind) const;

private:
    /// The sums over some blocks of their numbers of draws, and of the squares of those.
    struct BlockSizes {
        numerics::ExactSum draws;
        numerics::ExactSum squares;

        void merge(const BlockSizes& other);
        void save(ByteWriter& out) const;
        static BlockSizes load(ByteReader& in);
    };

    struct Sums {
        /// The sums over the blocks of N, D and their products.
        numerics::ExactSum n, d, nn, nd, dd;
        /// The blocks that came from a stored tally without this quantity.
        BlockSizes untallied;

        void save(ByteWriter& out) const;
        void merge(ByteReader& in);
    };

    /// Reads the rest of a stored tally, whose quantities have these names if it is not `is_named`.
    void merge_stored(ByteReader& in, bool is_named, std::span<const std::string> names);
    /// `guess` is tried first. The result is size() if no quantity has that name.
    std::size_t place_of(const std::string& name, std::size_t guess) const;
    double effective_blocks(std::size_t quantity) const;

    std::span<const model::Quantity> quantities_;
    std::vector<Sums> sums_;
    BlockSizes blocks_;
};

}  // namespace flawcast::estimate
