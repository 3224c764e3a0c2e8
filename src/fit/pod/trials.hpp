// The hits and misses of detection trials: a row for each trial, or a row for each crack with its counts.
#pragma once

#include <vector>

#include "fit/columns.hpp"
#include "flawcast/fit.hpp"

namespace flawcast::fit {

struct Trial {
    double log_size = 0;
    bool hit = false;
};

/// In order of size.
using Trials = std::vector<Trial>;

struct TrialData {
    Trials trials;
    Measure size;
    std::size_t rows_used = 0;
};

/// Throws InputError.
TrialData read_trials(const text::DataTable& file, const PodFitOptions& options);

}  // namespace flawcast::fit
