// What an estimator returns.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/estimate.hpp"
#include "results/tree.hpp"

namespace flawcast::estimate {

enum class Stopped { samples, target, budget, signal };

/// K over unweighted draws.
struct KDistribution {
    std::uint64_t count = 0;
    Estimate mean;
    Estimate sd;
    double min = undefined;
    double max = undefined;
    /// A histogram for display: one more edge than counts.
    std::vector<double> edges;
    std::vector<std::int64_t> counts;
    /// The quantile function; it includes 0.01, 0.05, 0.5, 0.95, 0.99 and 0.999.
    std::vector<double> probabilities;
    std::vector<Estimate> quantiles;
};

struct StoredDraw {
    std::uint64_t index = 0;
    std::vector<double> values;
    double k = undefined;
    double weight = 1;
};

struct ConvergencePoint {
    std::uint64_t samples = 0;
    Estimate pf;
};

struct Result {
    /// The estimator that gave pf, which under `auto` the user did not choose.
    std::string estimator;
    /// What it did and why, in whole sentences for the user.
    std::vector<std::string> notes;

    /// There is one for each of the model's quantities; the first is pf.
    std::vector<Estimate> estimates;
    std::uint64_t samples = 0;
    std::uint64_t evaluations = 0;
    Stopped stopped = Stopped::samples;

    std::optional<KDistribution> k;
    std::vector<StoredDraw> draws;
    /// A failure's weight includes its probability of failing.
    std::vector<StoredDraw> failures;
    /// This is pf each time the number of draws has doubled.
    std::vector<ConvergencePoint> convergence;

    /// How many equal draws would carry pf as well: (sum w)^2 / sum w^2 over the weighted scores.
    double effective_failures = 0;
    /// The share of pf that rests on the heaviest single draw.
    double heaviest_share = 0;
    /// That draw's index, which block_schedule.hpp turns into a block.
    std::uint64_t heaviest_draw = 0;

    /// Those that a pilot found, roughly, in the coordinates that the margin reads. The nearest comes first.
    std::vector<std::vector<double>> design_points;

    /// What only some methods give, such as the design point, and their warnings. These are only ever written
    /// out, so they stand under their final paths.
    results::Tree details;
};

}  // namespace flawcast::estimate
