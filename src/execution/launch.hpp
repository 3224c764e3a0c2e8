// What the environment says about how this process was started.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "execution/network.hpp"

namespace flawcast::execution {

/// The value of an environment variable, or null.
using Environment = std::function<const char*(const char* name)>;

struct Launch {
    /// The processes that were started together.
    std::size_t ranks = 1;
    /// The launcher offers them a way to find each other.
    bool can_connect = false;
    /// mpirun has bound this process to some of the node's cores.
    bool bound_by_mpirun = false;
    /// The cores that Slurm was asked to give each task, if it was.
    std::optional<std::size_t> cpus_per_task;
    /// The cores that a Slurm job holds on this node.
    std::optional<std::size_t> cpus_on_node;
};

Launch read_launch(const Environment& environment);

/// Null for a launch of one rank, for which MPI is not even loaded. Throws InputError if several ranks cannot
/// be joined: each would otherwise do the whole run, and all would write the same file.
std::unique_ptr<Network> connect(const Launch& launch);

}  // namespace flawcast::execution
