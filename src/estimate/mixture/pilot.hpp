// The pilot of importance sampling: it explores the failure region, fits a mixture to it, improves that on
// trial draws by the cross-entropy method (Rubinstein and Kroese 2004; for mixtures, Kurtz and Song,
// Structural Safety 42, 2013), and judges the result by the effective size of its last trial sample.
//
// It runs on one thread and knows nothing of the number of samples or the target, so that every rank, shard
// and resumed run arrives at the same density.
#pragma once

#include "estimate/mixture/defensive_mixture.hpp"
#include "estimate/mixture/pilot_start.hpp"

namespace flawcast::estimate {

struct PilotSettings {
    /// Variables that not even the margin reads.
    std::vector<std::size_t> unused;
    /// Points, with all the coordinates of the input space, that an earlier density covered badly.
    std::vector<Vector> leads;
    /// Each later attempt is more thorough, and has random numbers of its own.
    unsigned attempt = 0;
    /// A later attempt goes on from this, if it is given, and does not search again.
    std::shared_ptr<const PilotStart> start;
    /// The draws that the density is for, where that does not depend on any option. Few are worth little
    /// fitting.
    double most_draws = infinity;
};

struct Pilot {
    enum class Finding {
        /// Failures are common enough for the population to serve.
        common,
        no_failure,
        sound,
        /// The trial weights were too uneven, or they missed most of what subset simulation found.
        unsound,
    };

    Finding finding = Finding::common;
    /// It is null unless the finding is `sound` or `unsound`.
    std::shared_ptr<const Mixture> density;
    /// It is null unless the finding is `sound`.
    std::shared_ptr<const PilotStart> start;
    std::uint64_t evaluations = 0;

    // These two are rough values from the last trial, as TrialResult defines them.
    double pf = 0;
    double cost = infinity;
    /// The cost is then that of the costliest goal, as wider trials measured it.
    bool is_refined = false;

    /// The nearest comes first. They lack the unused coordinates.
    std::vector<Vector> design_points;
    std::size_t fitted_components = 0;
    bool subset_reaches_failure = false;
};

Pilot run_pilot(const Problem& problem, const PilotSettings& settings);

}  // namespace flawcast::estimate
