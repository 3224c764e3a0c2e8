#pragma once

#include "cli/arguments.hpp"
#include "flawcast/run.hpp"

namespace flawcast::cli {

inline constexpr int exit_done = 0;
inline constexpr int exit_failed = 1;
inline constexpr int exit_wrong_input = 2;
inline constexpr int exit_stopped_early = 3;

/// Carries out the command on every rank, and returns the exit status. Only rank 0 prints.
int execute(const Arguments& arguments, Cluster& cluster);

}  // namespace flawcast::cli
