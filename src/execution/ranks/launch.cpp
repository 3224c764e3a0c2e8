#include "execution/ranks/launch.hpp"

#include <algorithm>
#include <charconv>
#include <string_view>

#include <fcntl.h>
#include <fmt/format.h>
#include <sched.h>
#include <unistd.h>

#include "execution/ranks/mpi_network.hpp"

namespace flawcast::execution {

namespace {

std::optional<std::size_t> positive_count(const char* value) {
    const std::string_view text = value == nullptr ? "" : value;
    std::size_t count = 0;
    std::from_chars(text.data(), text.data() + text.size(), count);
    return count > 0 ? std::optional(count) : std::nullopt;
}

int allowed_cores(pid_t process) {
    cpu_set_t allowed{};
    return sched_getaffinity(process, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 0;
}

void count_ranks(const Environment& environment, const Parentage& parentage, Launch& launch) {
    const auto has = [&](const char* name) { return environment(name) != nullptr; };
    const auto count = [&](const char* name) { return positive_count(environment(name)); };
    launch.can_connect = true;
    // mpirun's own variables come first: inside a job it hands on those of the srun that started its daemons.
    for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
        if (const auto ranks = count(name)) {
            launch.ranks = *ranks;
            return;
        }
    }
    // mpiexec.hydra -pmi-port gives each rank its number, and only the count on its own node.
    if (has("PMI_ID")) {
        launch.ranks = std::max(count("PMI_ID").value_or(0) + 1, count("MPI_LOCALNRANKS").value_or(1));
        launch.is_counted = false;
        return;
    }
    // SLURM_NTASKS is set in a batch script too; only srun sets this.
    const auto tasks = count("SLURM_STEP_NUM_TASKS");
    // The shell of `salloc` or `srun --pty` is a step, but no launch. All that it starts inherit its port.
    const bool is_under_shell = has("SLURM_PTY_PORT");
    for (const char* name : {"PMIX_RANK", "PMI_RANK"}) {
        if (has(name) && !(is_under_shell && parentage.is_typed_at_shell)) {
            launch.ranks = tasks.value_or(count(name).value_or(0) + 1);
            launch.is_counted = tasks.has_value();
            return;
        }
    }
    launch.can_connect = false;
    // Such a shell is task 0, as is a batch script, so any other task belongs to a launch.
    launch.ranks = is_under_shell && !count("SLURM_PROCID") ? 1 : tasks.value_or(1);
}

[[noreturn]] void refuse_ranks(std::size_t ranks, std::string_view reason) {
    throw InputError(fmt::format(
        "flawcast was started as {} ranks, but {}. If they are meant as separate runs, such as shards, set "
        "FLAWCAST_MPI=off",
        ranks, reason));
}

}  // namespace

Parentage own_parentage() {
    // An interactive shell has a terminal, and gives each command a process group of its own.
    const int terminal = ::open("/dev/tty", O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (terminal >= 0) {
        ::close(terminal);
    }
    return {terminal >= 0 && ::getpgrp() != ::getsid(0), allowed_cores(0) < allowed_cores(::getppid())};
}

Launch read_launch(const Environment& environment, const Parentage& parentage) {
    const auto has = [&](const char* name) { return environment(name) != nullptr; };
    Launch launch;
    // Open MPI 4 says when it has bound a rank. Under later versions, the cores themselves must show it.
    launch.bound_by_mpirun =
        has("OMPI_MCA_orte_bound_at_launch") || (has("OMPI_COMM_WORLD_SIZE") && parentage.has_fewer_cores);
    launch.cpus_per_task = positive_count(environment("SLURM_CPUS_PER_TASK"));
    launch.cpus_on_node = positive_count(environment("SLURM_CPUS_ON_NODE"));
    if (!has("FLAWCAST_MPI") || environment("FLAWCAST_MPI") != std::string_view("off")) {
        count_ranks(environment, parentage, launch);
    }
    return launch;
}

std::unique_ptr<Network> connect(const Launch& launch) {
    if (launch.ranks == 1 && (launch.is_counted || !is_built_with_mpi())) {
        return nullptr;
    }
    if (!is_built_with_mpi()) {
        refuse_ranks(launch.ranks,
                     "it was built without MPI; install Open MPI's development files and build it again");
    }
    if (!launch.can_connect) {
        refuse_ranks(launch.ranks, "srun gave them no way to reach each other; use srun --mpi=pmix");
    }
    auto network = start_mpi();
    if (launch.is_counted ? network->size() != launch.ranks : network->size() < launch.ranks) {
        refuse_ranks(
            launch.ranks,
            fmt::format("MPI sees {}; use the launcher of the MPI that it was built with", network->size()));
    }
    return network;
}

}  // namespace flawcast::execution
