// The share of the processors that a container or a batch system allows this process.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace flawcast::execution {

/// The tightest CPU quota of this process's control groups, version 1 or 2, in cores rounded up. Nothing if
/// there is none. Threads beyond it would only be throttled. `root` is where /proc and /sys are found.
std::optional<std::size_t> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace flawcast::execution
