#include "execution/ranks/cpu_quota.hpp"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <string>

namespace flawcast::execution {
namespace {

/// A group allows so many microseconds of CPU time in each period. No limit reads "max", or -1 in version 1.
std::optional<std::size_t> quota_of_group(const std::filesystem::path& folder) {
    std::int64_t time = 0;
    std::int64_t period = 0;
    if (!(std::ifstream(folder / "cpu.max") >> time >> period)) {
        std::ifstream(folder / "cpu.cfs_quota_us") >> time;
        std::ifstream(folder / "cpu.cfs_period_us") >> period;
    }
    return time > 0 && period > 0 ? std::optional<std::size_t>((time - 1) / period + 1) : std::nullopt;
}

}  // namespace

std::optional<std::size_t> cpu_quota(const std::filesystem::path& root) {
    std::optional<std::size_t> least;
    std::ifstream groups(root / "proc/self/cgroup");
    // Each line is NUMBER:CONTROLLERS:GROUP. That of version 2 names no controllers.
    for (std::string number, controllers, group; std::getline(groups, number, ':') &&
                                                 std::getline(groups, controllers, ':') &&
                                                 std::getline(groups, group);) {
        if (!controllers.empty() && ("," + controllers + ",").find(",cpu,") == std::string::npos) {
            continue;
        }
        const std::filesystem::path mount = root / "sys/fs/cgroup" / (controllers.empty() ? "" : "cpu");
        // The limits of the enclosing groups hold too. In a container, the mount is the group itself.
        for (auto path = std::filesystem::path(group).relative_path();; path = path.parent_path()) {
            if (const auto quota = quota_of_group(mount / path)) {
                least = std::min(*quota, least.value_or(*quota));
            }
            if (path.empty()) {
                break;
            }
        }
    }
    return least;
}

}  // namespace flawcast::execution
