// One execution of a study.
#pragma once

#include "results/names/name.hpp"

namespace flawcast::paths {

namespace run {
inline constexpr Name group = "run";
inline constexpr Name host = "run/host";
inline constexpr Name date = "run/date";
inline constexpr Name threads = "run/threads";
inline constexpr Name ranks = "run/ranks";
inline constexpr Name simd = "run/simd";
inline constexpr Name seconds = "run/seconds";
inline constexpr Name cpu_seconds = "run/cpu_seconds";
inline constexpr Name resumed = "run/resumed";
inline constexpr Name notes = "run/notes";
inline constexpr Name shard_index = "run/shard_index";
inline constexpr Name shard_count = "run/shard_count";
inline constexpr Name shards_merged = "run/shards_merged";
inline constexpr Name state = "run/state";
}  // namespace run

}  // namespace flawcast::paths

namespace flawcast::codes {

inline constexpr Name arithmetic = "arithmetic";
inline constexpr Name binding = "binding";
inline constexpr Name checkpoint = "checkpoint";
inline constexpr Name edited = "edited";
inline constexpr Name kept_aside = "kept_aside";
inline constexpr Name mixed_versions = "mixed_versions";
inline constexpr Name partial = "partial";
inline constexpr Name shard = "shard";
inline constexpr Name started_again = "started_again";
inline constexpr Name stopped_early = "stopped_early";

}  // namespace flawcast::codes
