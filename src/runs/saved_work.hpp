// What an earlier command left at an output: a checkpoint, or results with the state of their run.
#pragma once

#include <filesystem>
#include <optional>

#include "runs/state.hpp"

namespace flawcast::runs {

/// What a results file says of the work in it.
struct Effort {
    double evaluations = 0;
    /// Of the last command alone, over all its ranks.
    double cpu_seconds = 0;
    /// Neither a signal nor the time limit cut the run short.
    bool finished = false;
    bool met_target = false;
};

Effort effort_in(const results::Tree& tree);

struct SavedWork {
    std::filesystem::path file;
    RunState state;
    /// That of a checkpoint is unknown, and left at its defaults.
    Effort effort;
};

// Each gives nothing if there is no such file, and throws InputError if it is damaged or holds no run.
std::optional<SavedWork> checkpoint_of(const std::filesystem::path& output);
std::optional<SavedWork> results_at(const std::filesystem::path& output);

/// An indented line for each reason why `here` could not go on from `there`; empty if it could. Their lengths
/// and the versions of their programs may differ.
std::string obstacles_to_resuming(const RunState& there, const RunState& here);

/// True if `later` holds all the work of `earlier`, which is then of no further use.
bool supersedes(const RunState& later, const RunState& earlier);

}  // namespace flawcast::runs
