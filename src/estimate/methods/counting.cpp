#include "estimate/methods/counting.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "estimate/mixture/pilot.hpp"
#include "estimate/samplers/sampling.hpp"
#include "estimate/search/scouting.hpp"

namespace flawcast::estimate {
namespace {

/// With no failure among these, pf is below 1e-6 at 97.5 % confidence.
constexpr std::uint64_t draws_for_a_bound = std::uint64_t{1} << 22U;

struct Counter {
    const char* name;
    SamplingPlan (*plan)(const Problem&, const std::string&);
};

Counter counter_for(Method method) {
    switch (method) {
        case Method::latin_hypercube:
            return {"Latin hypercube sampling", latin_hypercube_sampling};
        case Method::sobol:
            return {"scrambled Sobol' points", sobol_sampling};
        default:
            return {"plain Monte Carlo", plain_sampling};
    }
}

Result count_to_the_end(const Problem& problem, execution::Executor& executor) {
    const Counter counter = counter_for(problem.options.method);
    Result result = sample(problem, counter.plan(problem, "main"), "main", executor);
    result.estimator = counter.name;
    return result;
}

}  // namespace

Result bound_by_counting(const Problem& problem, execution::Executor& executor) {
    if (problem.options.samples) {
        return count_to_the_end(problem, executor);
    }
    Problem limited = problem;
    limited.stage += "/bound";
    // Without a random input, every draw is the same.
    const std::uint64_t draws = scored_coordinates(problem).empty() ? 4096 : draws_for_a_bound;
    limited.options.max_samples = std::min(problem.options.max_samples, draws);
    Result result = count_to_the_end(limited, executor);
    if (result.stopped != Stopped::budget || result.samples < limited.options.max_samples) {
        return result;
    }
    if (result.estimates.front().value > 0) {
        return problem.options.max_samples > draws ? count_to_the_end(problem, executor) : result;
    }
    result.stopped = Stopped::samples;
    result.notes.push_back(fmt::format(
        "Searches out to {} standard deviations found no failure, and nor did {} draws. No target "
        "can be met without one, so sampling ended there.",
        farthest_search, result.samples));
    return result;
}

Result count_failures(const Problem& problem, execution::Executor& executor) {
    // The search only decides whether to give up early. It is no part of an estimate from counts.
    if (!problem.options.samples && run_pilot(problem, {}).finding == Pilot::Finding::no_failure) {
        return bound_by_counting(problem, executor);
    }
    return count_to_the_end(problem, executor);
}

}  // namespace flawcast::estimate
