#include "estimate/samplers/sampler.hpp"

#include <algorithm>
#include <bit>

#include "base/hash.hpp"
#include "estimate/samplers/block_schedule.hpp"
#include "random/quantile_tables.hpp"
#include "random/sobol.hpp"

namespace flawcast::estimate {
namespace {

// A kind of coordinate supplies one variable's bits for one block.

struct CoordinateStart {
    std::uint64_t key;
    std::size_t dimension;
    std::size_t block_size;
    numerics::Simd simd;
    random::Generator generator;
};

struct PlainCoordinate : random::Stream {
    explicit PlainCoordinate(const CoordinateStart& start) : Stream(start.key, start.simd, start.generator) {}
};

struct ScrambledCoordinate : random::SobolCoordinate {
    explicit ScrambledCoordinate(const CoordinateStart& start)
        : SobolCoordinate(start.dimension, start.key, start.simd, start.generator) {}
};

/// One draw in each of the block's equally likely strata, in an order that the key shuffles.
class StratifiedCoordinate {
public:
    explicit StratifiedCoordinate(const CoordinateStart& start)
        : jitter_(start.key, start.simd, start.generator),
          round_keys_{hash(start.key, 0), hash(start.key, 1), hash(start.key, 2), hash(start.key, 3)},
          digits_(static_cast<unsigned>(std::countr_zero(start.block_size))) {}

    void fill(random::Bits& bits, std::size_t count) {
        jitter_.fill(bits, count);
        for (std::size_t i = 0; i < count; ++i) {
            bits[i] = stratum_of(index_++) << (64 - digits_) | bits[i] >> digits_;
        }
    }

private:
    /// Each step is a bijection of the strata, and the sums make each draw's stratum uniform.
    std::uint64_t stratum_of(std::uint64_t index) const {
        const std::uint64_t mask = (std::uint64_t{1} << digits_) - 1;
        for (const std::uint64_t key : round_keys_) {
            index = (index * (key | 1U) + (key >> 32U)) & mask;
            index ^= index >> (digits_ / 2);
        }
        return index;
    }

    random::Stream jitter_;
    std::array<std::uint64_t, 4> round_keys_;
    unsigned digits_;
    std::uint64_t index_ = 0;
};

/// What the threads' samplers share.
struct Population {
    Population(const Problem& problem, const std::string& purpose)
        : space(problem.inputs), simd(problem.simd), generator(problem.options.generator) {
        const auto& ignored = problem.model->layout().ignored_variables;
        std::size_t next_used = 0;
        std::size_t next_spare = space.size();
        for (std::size_t i = 0; i < space.size(); ++i) {
            const bool is_ignored = std::find(ignored.begin(), ignored.end(), i) != ignored.end();
            const bool matters = space.is_free(i) && (!is_ignored || space.is_correlated(i));
            keys.push_back(hash(hash(problem.options.seed, purpose), space.variables()[i].key));
            dimensions.push_back(matters ? next_used++ : --next_spare);
            independent.push_back(space.is_independent(i));
        }
    }

    random::InputSpace space;
    numerics::Simd simd;
    random::Generator generator;
    // Each of these has an entry for each variable.
    std::vector<std::uint64_t> keys;
    std::vector<std::size_t> dimensions;
    std::vector<bool> independent;
};

template <class Coordinate>
class PopulationSampler final : public WordSampler {
public:
    explicit PopulationSampler(std::shared_ptr<const Population> population)
        : population_(std::move(population)) {}

    void start_block(std::uint64_t block, std::size_t size) override {
        FLAWCAST_EXPECT(std::has_single_bit(size) && size >= smallest_block &&
                        size <= random::SobolCoordinate::most_points);
        const Population& population = *population_;
        coordinates_.clear();
        for (std::size_t i = 0; i < population.space.size(); ++i) {
            coordinates_.emplace_back(CoordinateStart{hash(population.keys[i], block),
                                                      population.dimensions[i], size, population.simd,
                                                      population.generator});
        }
    }

    const numerics::Column* next(numerics::Batch& values, std::size_t count) override {
        for (std::size_t i = 0; i < coordinates_.size(); ++i) {
            coordinates_[i].fill(bits_, count);
            transform(i, bits_, values[i], count);
        }
        correlate(values, count);
        return nullptr;
    }

    void next_words(std::size_t variable, random::Bits& words, std::size_t count) override {
        coordinates_[variable].fill(words, count);
    }

    void values_of(const Words& words, const std::vector<bool>& wanted, numerics::Batch& values,
                   std::size_t count) override {
        for (std::size_t i = 0; i < words.size(); ++i) {
            if (wanted[i] || !population_->independent[i]) {
                transform(i, words[i], values[i], count);
            }
        }
        correlate(values, count);
    }

private:
    /// A variable that is not independent gets only its coordinate here.
    void transform(std::size_t variable, const random::Bits& bits, numerics::Column& values,
                   std::size_t count) {
        const Population& population = *population_;
        const random::Distribution& distribution = population.space.variables()[variable].distribution;
        if (!population.independent[variable]) {
            points_.resize(population.space.size());
            random::to_normal(bits, points_[variable], count, population.simd);
        } else if (population.generator == random::Generator::xoshiro) {
            random::values_from_bits(distribution, bits, values, count, population.simd);
        } else {
            // The cross-check leaves out the quantile tables as well as the generator.
            for (std::size_t i = 0; i < count; ++i) {
                values[i] = random::value_from_word(distribution, bits[i]);
            }
        }
    }

    void correlate(numerics::Batch& values, std::size_t count) const {
        for (std::size_t i = 0; i < points_.size(); ++i) {
            if (!population_->independent[i]) {
                population_->space.fill_variable(i, points_, values[i], count, population_->simd);
            }
        }
    }

    random::Bits bits_{};
    std::shared_ptr<const Population> population_;
    std::vector<Coordinate> coordinates_;
    numerics::Batch points_;
};

template <class Coordinate>
SamplingPlan population_plan(const Problem& problem, const std::string& purpose) {
    const auto population = std::make_shared<const Population>(problem, purpose);
    const auto make = [population] { return std::make_unique<PopulationSampler<Coordinate>>(population); };
    SamplingPlan plan{make, std::is_same_v<Coordinate, PlainCoordinate>};
    // The cross-check stays in double precision.
    if (problem.options.generator == random::Generator::xoshiro) {
        plan.make_word_sampler = make;
    }
    return plan;
}

}  // namespace

SamplingPlan plain_sampling(const Problem& problem, const std::string& purpose) {
    return population_plan<PlainCoordinate>(problem, purpose);
}

SamplingPlan latin_hypercube_sampling(const Problem& problem, const std::string& purpose) {
    return population_plan<StratifiedCoordinate>(problem, purpose);
}

SamplingPlan sobol_sampling(const Problem& problem, const std::string& purpose) {
    return population_plan<ScrambledCoordinate>(problem, purpose);
}

}  // namespace flawcast::estimate
