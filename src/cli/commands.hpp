#pragma once

#include "cli/arguments.hpp"
#include "flawcast/run.hpp"

namespace flawcast::cli {

inline constexpr int exit_done = 0;
inline constexpr int exit_failed = 1;
inline constexpr int exit_wrong_input = 2;
inline constexpr int exit_stopped_early = 3;

/// Carries out `run` or `plan` on every rank, and returns the exit status. Only rank 0 prints.
int sample(const Arguments& arguments, Cluster& cluster);

/// Carries out any other command.
void execute(const Arguments& arguments);

}  // namespace flawcast::cli
