// Which cores each rank has been left by its launcher, and how many threads it should therefore start.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "execution/ranks/communicator.hpp"
#include "execution/ranks/launch.hpp"

namespace flawcast::execution {

/// Where one rank runs.
struct RankPlacement {
    /// Hashes of the host's name, and of that with the set of cores.
    std::uint64_t host = 0;
    std::uint64_t core_set = 0;
    std::uint64_t cores = 1;
    std::uint64_t host_cores = 1;
    /// The CPU quota in cores, which the ranks on a host are taken to share; 0 if there is none.
    std::uint64_t quota = 0;
};

struct ThreadChoice {
    std::size_t threads = 1;
    /// Set if binding has left any rank fewer cores than it was allotted.
    std::optional<std::string> warning;
};

std::string host_name();

/// The cores that this process alone may use, within any CPU quota.
std::size_t usable_cores();

/// Every rank's placement, in order of rank.
std::vector<RankPlacement> gather_placements(Communicator& communicator);

/// With 0 `threads`, ranks that were given the same cores divide them among themselves.
ThreadChoice choose_threads(const std::vector<RankPlacement>& placements, std::size_t rank,
                            const Launch& launch, std::size_t threads);

}  // namespace flawcast::execution
