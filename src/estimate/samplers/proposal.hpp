// An importance-sampling density, adapted to a problem by a deterministic pilot. A draw from the density q
// has the weight p / q, where p is the population's density, so that weighted means are unbiased.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "estimate/samplers/sampler.hpp"

namespace flawcast::estimate {

class Mixture;

struct Proposal {
    /// It is null where the population itself serves best, or where the pilot found no failure.
    std::shared_ptr<const Mixture> density;
    /// The model calls that the pilot spent.
    std::uint64_t evaluations = 0;
    /// For the pilot of a like problem. It is null unless this pilot's density was sound.
    std::shared_ptr<const PilotStart> start;
};

/// Aims at pf and at every quantity of `problem.model` that has a `cov_multiple`. The model is taken as it
/// is: pass the conditional form if that is the one to be sampled. The searches leave out the
/// `unused` variables, which not even the margin reads. `most_draws` is as PilotSettings has it.
Proposal propose(const Problem& problem, const std::vector<std::size_t>& unused = {},
                 double most_draws = infinity);

/// Scrambled Sobol' points from the density. The population is always a part of it, so no weight exceeds 20
/// and any other model over the same inputs can be sampled with it too. Variables that `problem.model`
/// ignores are not drawn.
SamplingPlan importance_sampling(const Problem& problem, const Proposal& proposal,
                                 const std::string& purpose);

/// Where that plan puts one of its draws, in standard normal space. The proposal must have a density.
std::vector<double> point_of_draw(const Problem& problem, const Proposal& proposal,
                                  const std::string& purpose, std::uint64_t draw);

}  // namespace flawcast::estimate
