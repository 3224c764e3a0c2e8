// What the environment says about how this process was started.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "execution/ranks/network.hpp"

namespace flawcast::execution {

/// The value of an environment variable, or null.
using Environment = std::function<const char*(const char* name)>;

struct Launch {
    /// The processes that were started together. Unless `is_counted`, there may be more, which only MPI can
    /// tell.
    std::size_t ranks = 1;
    bool is_counted = true;
    /// The launcher offers them a way to find each other.
    bool can_connect = false;
    /// mpirun has bound this process to some of the node's cores.
    bool bound_by_mpirun = false;
    /// The cores that Slurm was asked to give each task, if it was.
    std::optional<std::size_t> cpus_per_task;
    /// The cores that a Slurm job holds on this node.
    std::optional<std::size_t> cpus_on_node;
};

/// What this process can see of its start, beside its environment.
struct Parentage {
    /// It was typed at an interactive shell, and not started by a launcher.
    bool is_typed_at_shell = false;
    /// It may use fewer cores than the process that started it.
    bool has_fewer_cores = false;
};

Parentage own_parentage();

Launch read_launch(const Environment& environment, const Parentage& parentage = {});

/// Null for a launch of one rank, for which MPI is not even loaded. Throws InputError if several ranks cannot
/// be joined: each would otherwise do the whole run, and all would write the same file.
std::unique_ptr<Network> connect(const Launch& launch);

}  // namespace flawcast::execution
