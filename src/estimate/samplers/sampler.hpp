// Where a block's draws come from. The population is sampled plainly, by Latin hypercubes (McKay, Beckman and
// Conover 1979), or by scrambled Sobol' points (Owen 1995). Each block is one independent hypercube or point
// set.
#pragma once

#include <functional>
#include <memory>

#include "estimate/problem.hpp"

namespace flawcast::estimate {

/// One thread's source of draws. Blocks are independent, and each is unbiased, as is any first part of one.
class Sampler {
public:
    virtual ~Sampler() = default;

    /// `size` is a power of two, 64 to 65,536; the last block of a run may be left unfinished.
    virtual void start_block(std::uint64_t block, std::size_t size) = 0;
    /// Fills the variables' values for the next `count` draws. Returns their weights, or null if all are 1.
    virtual const numerics::Column* next(numerics::Batch& values, std::size_t count) = 0;
};

/// One column of random words for each variable.
using Words = std::vector<random::Bits>;

/// A sampler of the population whose two steps can be taken apart, so that a draw can be put by as its words.
class WordSampler : public Sampler {
public:
    /// Called for each variable, it takes the place of `next`.
    virtual void next_words(std::size_t variable, random::Bits& words, std::size_t count) = 0;
    /// Fills the values that `next` would have given for these words: of the wanted variables, and maybe of
    /// others.
    virtual void values_of(const Words& words, const std::vector<bool>& wanted, numerics::Batch& values,
                           std::size_t count) = 0;
};

struct SamplingPlan {
    std::function<std::unique_ptr<Sampler>()> make_sampler;
    /// Draws within a block are independent too, so counts are binomial.
    bool independent = false;
    /// Draws come from a density other than the population's.
    bool weighted = false;
    /// No weight exceeds this. It bounds the probability of an event that was never seen.
    double largest_weight = 1;
    /// Sampling to a target makes at least this many draws, so that the error itself is well estimated.
    std::uint64_t least_samples = 4096;
    /// The same sampler, if the draws may be screened in single precision.
    std::function<std::unique_ptr<WordSampler>()> make_word_sampler;
};

// Each keeps a copy of what it needs of the problem. `purpose` separates the streams of different stages.
SamplingPlan plain_sampling(const Problem& problem, const std::string& purpose);
SamplingPlan latin_hypercube_sampling(const Problem& problem, const std::string& purpose);
SamplingPlan sobol_sampling(const Problem& problem, const std::string& purpose);

}  // namespace flawcast::estimate
