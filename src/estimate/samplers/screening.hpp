// Plain counting in two precisions. Most draws neither fail nor raise a flag, and single precision can prove
// that at twice the speed. It then tallies their K. Every other draw is worked out again from the same words
// in double precision, so the counts are exactly those of double precision throughout.
#pragma once

#include <optional>

#include "estimate/samplers/block_schedule.hpp"
#include "estimate/samplers/sampler.hpp"
#include "random/single_quantiles.hpp"

namespace flawcast::estimate {

/// The blocks before this one are never screened. So a short run does not pay for the preparation, and the
/// first block, by which stored work is recognised, is the same with any model of the same draws.
inline constexpr std::uint64_t first_screened_block = block_of(std::uint64_t{1} << 18U);

/// A model's screen, made ready for a problem. Immutable, and shared between threads.
struct Screening {
    /// How one variable gets its values in single precision: from its table, or else rounded from double.
    struct Input {
        std::optional<random::SingleQuantiles> table;
        double low = 0;
        double high = 0;
    };

    /// There is none if it would not pay, or if single precision is too coarse for K. That depends on the
    /// problem and the plan alone, so every thread, rank and shard finds the same.
    static std::optional<Screening> prepare(const Problem& problem, const SamplingPlan& plan);

    std::vector<Input> inputs;
    numerics::SingleProgram program;
    /// One for each of the program's conditions.
    std::vector<std::uint32_t> ordinary_tallies;
};

/// One thread's working memory.
class Screener {
public:
    /// The screening outlives it.
    Screener(const Screening& screening, const SamplingPlan& plan, numerics::Simd simd);

    void start_block(std::uint64_t block) { sampler_->start_block(block, block_size(block)); }
    /// Screens the next whole batch. It marks the draws that are not proved ordinary.
    numerics::Marks next();
    /// Of the draws of that batch that are not marked.
    const numerics::SingleColumn& k() const { return machine_.value(); }

    /// Adds their scores to the sums of the tallies.
    void score_unmarked(const numerics::Marks& marks, std::span<double> sums) const;

    /// Puts a draw of that batch by, in this place of a batch for double precision.
    void put_by(std::size_t draw, std::size_t place);
    /// The values in the first `count` places.
    const numerics::Batch& values_put_by(std::size_t count);

private:
    const Screening& screening_;
    std::unique_ptr<WordSampler> sampler_;
    numerics::SingleMachine machine_;
    numerics::Simd simd_;
    Words words_;
    Words words_put_by_;
    numerics::Batch values_;
    /// By variable; null for one that has no table, or that the program does not read.
    std::vector<const random::SingleQuantiles*> tables_;
    /// The variables that it reads, and that have none.
    std::vector<std::size_t> narrowed_;
    std::vector<bool> is_narrowed_;
    std::vector<bool> every_variable_;
};

}  // namespace flawcast::estimate
