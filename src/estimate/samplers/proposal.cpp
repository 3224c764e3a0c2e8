#include "estimate/samplers/proposal.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "estimate/mixture/pilot.hpp"
#include "estimate/samplers/block_schedule.hpp"

namespace flawcast::estimate {
namespace {

class MixtureSampler final : public Sampler {
public:
    MixtureSampler(const Problem& problem, std::shared_ptr<const Mixture> density, std::uint64_t key)
        : problem_(problem),
          density_(std::move(density)),
          key_(key),
          draws_(*density_, problem_),
          points_(problem.inputs.size()) {
        // A stored failure shows every variable, so then even the ignored ones are drawn.
        others_ = problem.options.stored_failures > 0 ? coordinates_without(problem.inputs, {})
                                                      : scored_coordinates(problem);
        if (const auto seed = problem.model->layout().stratified_variable;
            seed && std::find(others_.begin(), others_.end(), *seed) == others_.end()) {
            others_.push_back(*seed);
        }
        const Coordinates& adapted = density_->coordinates();
        std::erase_if(others_,
                      [&](std::size_t i) { return std::binary_search(adapted.begin(), adapted.end(), i); });
    }

    void start_block(std::uint64_t block, std::size_t /*size*/) override {
        draws_.start(hash(key_, block));
        if (!others_.empty()) {
            stream_ = stream_for(problem_, hash(hash(key_, block), "others"));
        }
    }

    const numerics::Column* next(numerics::Batch& values, std::size_t count) override {
        const numerics::Column& weights = draws_.next(count);
        const Coordinates& adapted = density_->coordinates();
        for (std::size_t i = 0; i < adapted.size(); ++i) {
            std::copy_n(draws_.points()[i].begin(), count, points_[adapted[i]].begin());
        }
        for (const std::size_t coordinate : others_) {
            if (stream_) {
                stream_->fill_normal(points_[coordinate], count);
            }
        }
        problem_.inputs.values_at(points_, values, count, problem_.simd);
        return &weights;
    }

    const numerics::Batch& points() const { return points_; }

private:
    Problem problem_;
    std::shared_ptr<const Mixture> density_;
    std::uint64_t key_;
    MixtureDraws draws_;
    /// Coordinates that are drawn from the population.
    Coordinates others_;
    std::optional<random::Stream> stream_;
    numerics::Batch points_;
};

}  // namespace

Proposal propose(const Problem& problem, const std::vector<std::size_t>& unused, double most_draws) {
    const Pilot pilot = run_pilot(problem, {.unused = unused, .most_draws = most_draws});
    return {pilot.density, pilot.evaluations, pilot.start};
}

SamplingPlan importance_sampling(const Problem& problem, const Proposal& proposal,
                                 const std::string& purpose) {
    if (!proposal.density) {
        return sobol_sampling(problem, purpose);
    }
    return {.make_sampler =
                [problem, density = proposal.density, key = key_for(problem, purpose)] {
                    return std::make_unique<MixtureSampler>(problem, density, key);
                },
            .weighted = true,
            .largest_weight = 1 / population_share,
            // These are enough for the cautious components of the mixture to check on the fitted ones.
            .least_samples = 8192};
}

std::vector<double> point_of_draw(const Problem& problem, const Proposal& proposal,
                                  const std::string& purpose, std::uint64_t draw) {
    MixtureSampler sampler(problem, proposal.density, key_for(problem, purpose));
    numerics::Batch values(problem.inputs.size());
    const std::uint64_t block = block_of(draw);
    sampler.start_block(block, block_size(block));
    const std::uint64_t place = draw - samples_before(block);
    for (std::uint64_t done = 0; done <= place; done += numerics::batch_size) {
        sampler.next(values, std::min(numerics::batch_size, block_size(block)));
    }
    return point_in(sampler.points(), place % numerics::batch_size);
}

}  // namespace flawcast::estimate
