#pragma once

#include <cstdint>
#include <optional>

#include "random/stream.hpp"

namespace flawcast::estimate {

enum class Method { automatic, monte_carlo, latin_hypercube, sobol, importance, subset, form, sorm };

struct Options {
    Method method = Method::automatic;
    /// With this, exactly so many draws are made. Without it, sampling goes on to `target_cov` or
    /// `max_samples`.
    std::optional<std::uint64_t> samples;
    double target_cov = 0.01;
    /// Sampling to a target also ends once the upper limit of pf is under this, whatever the cov.
    double negligible_pf = 0;
    std::uint64_t max_samples = 10'000'000'000;
    std::uint64_t seed = 1;
    random::Generator generator = random::Generator::xoshiro;
    bool sensitivity = false;

    std::size_t stored_draws = 0;
    std::size_t stored_failures = 0;
};

}  // namespace flawcast::estimate
