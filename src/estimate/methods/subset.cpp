#include "estimate/methods/subset.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/hash.hpp"
#include "estimate/methods/counting.hpp"
#include "estimate/mixture/pilot.hpp"
#include "estimate/samplers/sampling.hpp"
#include "estimate/search/particles.hpp"
#include "results/names/estimator.hpp"

namespace flawcast::estimate {
namespace {

constexpr std::size_t most_particles = 2048;
/// Runs of a few chains give skewed estimates, which understate their own error. By this many particles the
/// long runs outweigh them.
constexpr std::uint64_t least_particles = 131'072;
/// One draw in this many comes from the population. It stands for the safe region, on which the denominators
/// of conditional probabilities depend.
constexpr std::size_t population_period = 8;

class SubsetSampler final : public Sampler {
public:
    SubsetSampler(const Problem& problem, std::vector<Level> levels)
        : problem_(problem),
          levels_(std::move(levels)),
          space_(problem_, scored_coordinates(problem)),
          key_(key_for(problem, "subset")),
          stream_(stream_for(problem, key_)),
          fresh_(space_.dimension()),
          points_(problem.inputs.size()) {}

    void start_block(std::uint64_t block, std::size_t size) override {
        stream_ = stream_for(problem_, hash(key_, block));
        if (!particles_ || particles_->size() != std::min(size, most_particles)) {
            particles_ = std::make_unique<Particles>(space_, std::min(size, most_particles));
        }
        handed_out_ = particles_->size();
    }

    /// `count` divides the number of particles, except at the end of a run.
    const numerics::Column* next(numerics::Batch& values, std::size_t count) override {
        if (handed_out_ == particles_->size()) {
            simulate();
        }
        const std::size_t fresh_count = (count + population_period - 1) / population_period;
        for (numerics::Column& coordinate : fresh_) {
            stream_.fill_normal(coordinate, fresh_count);
        }
        const numerics::Column& fresh_margins = space_.margins(fresh_, fresh_count);

        constexpr double period = population_period;
        for (std::size_t draw = 0; draw < count; ++draw) {
            const std::size_t particle = (first_particle_ + handed_out_++) % particles_->size();
            const bool is_fresh = draw % population_period == fresh_place_;
            const std::size_t fresh = draw / population_period;
            for (std::size_t i = 0; i < fresh_.size(); ++i) {
                points_[space_.coordinates()[i]][draw] =
                    is_fresh ? fresh_[i][fresh] : particles_->at(particle, i);
            }
            const double fresh_weight = fresh_margins[fresh] > 0 ? period : 0;
            weights_[draw] = is_fresh ? fresh_weight : probability_ * period / (period - 1);
        }
        problem_.inputs.values_at(points_, values, count, problem_.simd);
        return &weights_;
    }

private:
    /// Starting both kinds of draw at a random place keeps any first part of a block unbiased.
    void simulate() {
        probability_ = particles_->follow(levels_, stream_);
        numerics::Column variates;
        stream_.fill_uniform(variates, 2);
        first_particle_ = static_cast<std::size_t>(variates[0] * static_cast<double>(particles_->size()));
        fresh_place_ = static_cast<std::size_t>(variates[1] * population_period);
        handed_out_ = 0;
    }

    numerics::Column weights_{};
    Problem problem_;
    std::vector<Level> levels_;
    NormalSpace space_;
    std::uint64_t key_;
    random::Stream stream_;
    std::unique_ptr<Particles> particles_;
    double probability_ = 0;
    std::size_t first_particle_ = 0;
    std::size_t fresh_place_ = 0;
    std::size_t handed_out_ = 0;
    numerics::Batch fresh_;
    numerics::Batch points_;
};

/// Counts a first draw, a move at each level but for the chains' starts, the population's margins, and the
/// scores.
std::uint64_t subset_evaluations(std::uint64_t samples, std::size_t levels) {
    const std::uint64_t moves = samples - samples / Particles::chain_length;
    return samples + levels * moves + samples / population_period + samples;
}

}  // namespace

Result simulate_subsets(const Problem& problem, execution::Executor& executor) {
    NormalSpace space(problem, scored_coordinates(problem));
    random::Stream stream = stream_for(problem, key_for(problem, "levels"));
    const SubsetLevels subsets = Particles(space, 2 * most_particles).choose_levels(stream);

    Result result;
    if (!subsets.reaches_failure() || subsets.probability > 0.5) {
        result = count_failures(problem, executor);
        result.notes.emplace_back(
            subsets.reaches_failure()
                ? "Most draws fail, so subset simulation needs no levels and failures were counted."
                : "The margin did not lead subset simulation to any failure, so failures were counted "
                  "instead.");
    } else {
        const SamplingPlan plan{
            .make_sampler = [&] { return std::make_unique<SubsetSampler>(problem, subsets.levels); },
            .weighted = true,
            .largest_weight = population_period,
            .least_samples = least_particles};
        result = sample(problem, plan, "subset", executor);
        result.evaluations = subset_evaluations(result.samples, subsets.levels.size());
        result.estimator = "subset simulation";
        result.notes = {
            fmt::format("A pilot fixed {} level(s) of the margin. Independent runs went through "
                        "them, and their scatter gives the error.",
                        subsets.levels.size())};
    }
    result.evaluations += space.evaluations();
    return result;
}

void check_subsets(const Problem& problem, Result& result) {
    // A sound pilot is within about 10 %.
    constexpr double least_share_of_pilot = 0.6;
    const Pilot pilot =
        run_pilot(in_conditional_form(problem), {.unused = problem.model->layout().ignored_variables});
    result.evaluations += pilot.evaluations;
    if (pilot.finding == Pilot::Finding::sound &&
        result.estimates.front().upper < least_share_of_pilot * pilot.pf) {
        result.details.warn(
            {codes::missed_region,
             fmt::format("A search that does not follow the margin puts pf near {:.2g}, so subset simulation "
                         "has probably missed a region of failure. Use the method auto.",
                         pilot.pf)});
    }
}

}  // namespace flawcast::estimate
