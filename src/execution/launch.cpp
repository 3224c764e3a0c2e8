#include "execution/launch.hpp"

#include <charconv>
#include <string_view>

#include <fmt/format.h>

#include "execution/mpi_network.hpp"

namespace flawcast::execution {

namespace {

std::optional<std::size_t> positive_count(const char* value) {
    const std::string_view text = value == nullptr ? "" : value;
    std::size_t count = 0;
    std::from_chars(text.data(), text.data() + text.size(), count);
    return count > 0 ? std::optional(count) : std::nullopt;
}

[[noreturn]] void refuse_ranks(std::size_t ranks, std::string_view reason) {
    throw InputError(fmt::format(
        "flawcast was started as {} ranks, but {}. If they are meant as separate runs, such as shards, set "
        "FLAWCAST_MPI=off",
        ranks, reason));
}

}  // namespace

Launch read_launch(const Environment& environment) {
    const auto has = [&](const char* name) { return environment(name) != nullptr; };
    Launch launch;
    launch.bound_by_mpirun = has("OMPI_MCA_orte_bound_at_launch") || has("PRTE_BOUND_AT_LAUNCH");
    launch.cpus_per_task = positive_count(environment("SLURM_CPUS_PER_TASK"));
    launch.cpus_on_node = positive_count(environment("SLURM_CPUS_ON_NODE"));
    if (const char* setting = environment("FLAWCAST_MPI");
        setting != nullptr && setting == std::string_view("off")) {
        return launch;
    }

    // mpirun's own variables come first: inside a job it hands on those of the srun that started its daemons.
    for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
        if (const auto ranks = positive_count(environment(name))) {
            launch.ranks = *ranks;
            launch.can_connect = true;
            return launch;
        }
    }
    // SLURM_NTASKS is set in a batch script too; only srun sets this. A shell from `srun --pty` is no launch.
    if (!has("SLURM_PTY_PORT")) {
        launch.ranks = positive_count(environment("SLURM_STEP_NUM_TASKS")).value_or(1);
        launch.can_connect = has("PMIX_RANK") || has("PMI_RANK");
    }
    return launch;
}

std::unique_ptr<Network> connect(const Launch& launch) {
    if (launch.ranks == 1) {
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
    if (network->size() != launch.ranks) {
        refuse_ranks(
            launch.ranks,
            fmt::format("MPI sees {}; use the launcher of the MPI that it was built with", network->size()));
    }
    return network;
}

}  // namespace flawcast::execution
