// All that the blocks of a sampling run add up.
#pragma once

#include <vector>

#include "estimate/problem.hpp"
#include "estimate/tallies/draw_store.hpp"
#include "estimate/tallies/k_tally.hpp"
#include "estimate/tallies/ratio_tally.hpp"
#include "execution/executor.hpp"

namespace flawcast::estimate {

/// How evenly the draws carry pf.
struct WeightSums {
    double sum = 0;
    double sum_of_squares = 0;
    double heaviest = 0;
    std::uint64_t heaviest_draw = 0;

    void add(double weight, std::uint64_t draw) {
        sum += weight;
        sum_of_squares += weight * weight;
        if (weight > heaviest) {
            heaviest = weight;
            heaviest_draw = draw;
        }
    }
};

class SampleTally : public execution::Tally {
public:
    /// The problem's model outlives the tally.
    SampleTally(const Problem& problem, double typical_k);

    void add_block(std::uint64_t block, std::span<const double> tallies, double draw_count,
                   const WeightSums& weights);
    void save(ByteWriter& out) const override;
    /// It also reads a tally of format 1.
    void merge(ByteReader& in) override;
    /// It covers pf, K and the stored draws but no other quantity, so that a new one does not change it.
    std::uint64_t fingerprint(std::span<const std::uint8_t> stored) const override;

    /// Gives everything but K's distribution and the reason for stopping.
    Result result(const DrawKind& kind) const;
    /// How many equal draws would carry pf as well.
    double effective_failures() const;
    const RatioTally& quantities() const { return quantities_; }

    KTally k;
    DrawStore draws;
    DrawStore failures;

private:
    void note_heaviest(double weight, std::uint64_t draw);
    /// With names, it writes those quantities alone and in the layout of format 1.
    void write(ByteWriter& out, std::span<const std::string> names) const;

    std::span<const model::Quantity> all_;
    std::span<const model::Quantity> pf_alone_;
    RatioTally quantities_;
    /// Each holds pf over the draws from one power of two to the next, for the plot of convergence.
    std::vector<RatioTally> octaves_;
    numerics::ExactSum weight_sum_;
    numerics::ExactSum squared_weight_sum_;
    double heaviest_ = 0;
    std::uint64_t heaviest_draw_ = 0;
};

}  // namespace flawcast::estimate
