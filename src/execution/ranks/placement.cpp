#include "execution/ranks/placement.hpp"

#include <algorithm>
#include <array>
#include <map>

#include <fmt/format.h>
#include <sched.h>
#include <unistd.h>

#include "base/contract.hpp"
#include "base/hash.hpp"
#include "execution/ranks/cpu_quota.hpp"
#include "execution/threads/thread_pool.hpp"

namespace flawcast::execution {

namespace {

RankPlacement own_placement() {
    RankPlacement placement;
    placement.host = placement.core_set = hash(0, host_name());
    placement.cores = available_cores();
    placement.host_cores = static_cast<std::uint64_t>(std::max(1L, sysconf(_SC_NPROCESSORS_ONLN)));
    placement.quota = cpu_quota().value_or(0);
    cpu_set_t allowed{};
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        for (std::uint64_t core = 0; core < CPU_SETSIZE; ++core) {
            if (CPU_ISSET(core, &allowed)) {
                placement.core_set = hash(placement.core_set, core);
            }
        }
    }
    return placement;
}

/// 0 where nothing says what the rank was meant to have.
std::uint64_t allotted_cores(const RankPlacement& placement, std::uint64_t ranks_on_host,
                             const Launch& launch, std::size_t threads) {
    if (launch.cpus_per_task) {
        return *launch.cpus_per_task;
    }
    if (!launch.bound_by_mpirun) {
        return 0;
    }
    const std::uint64_t fair_part = launch.cpus_on_node.value_or(placement.host_cores) / ranks_on_host;
    return threads == 0 ? fair_part : std::min<std::uint64_t>(threads, fair_part);
}

}  // namespace

std::string host_name() {
    std::array<char, 256> name{};
    return gethostname(name.data(), name.size() - 1) == 0 ? name.data() : "unknown";
}

std::size_t usable_cores() { return std::min(available_cores(), cpu_quota().value_or(available_cores())); }

std::vector<RankPlacement> gather_placements(Communicator& communicator) {
    const RankPlacement own = own_placement();
    ByteWriter out;
    for (const std::uint64_t field : {own.host, own.core_set, own.cores, own.host_cores, own.quota}) {
        out.put(field);
    }
    const Bytes all = communicator.concatenate(out.take());
    std::vector<RankPlacement> placements;
    for (ByteReader in(all); !in.at_end();) {
        placements.push_back({in.get<std::uint64_t>(), in.get<std::uint64_t>(), in.get<std::uint64_t>(),
                              in.get<std::uint64_t>(), in.get<std::uint64_t>()});
    }
    return placements;
}

ThreadChoice choose_threads(const std::vector<RankPlacement>& placements, std::size_t rank,
                            const Launch& launch, std::size_t threads) {
    std::map<std::uint64_t, std::uint64_t> on_host;
    std::map<std::uint64_t, std::uint64_t> on_cores;
    for (const RankPlacement& placement : placements) {
        ++on_host[placement.host];
        ++on_cores[placement.core_set];
    }
    FLAWCAST_EXPECT(rank < placements.size());
    const RankPlacement& own = placements[rank];
    const auto part = [](std::uint64_t cores, std::uint64_t ranks) { return (cores + ranks - 1) / ranks; };
    std::uint64_t cores = part(own.cores, on_cores[own.core_set]);
    if (own.quota > 0) {
        cores = std::min(cores, part(own.quota, on_host[own.host]));
    }
    ThreadChoice choice{threads != 0 ? threads : cores};

    for (std::size_t other = 0; other < placements.size() && !choice.warning; ++other) {
        const RankPlacement& placement = placements[other];
        const std::uint64_t allotted = allotted_cores(placement, on_host[placement.host], launch, threads);
        if (placement.cores < allotted) {
            choice.warning = fmt::format(
                "Binding has left rank {} only {} of the {} cores allotted to it. Start it with "
                "`mpirun --bind-to none` or `srun --cpus-per-task={}`.",
                other, placement.cores, allotted, allotted);
        }
    }
    return choice;
}

}  // namespace flawcast::execution
