// `merge` rebuilds the study from a shard, and replays its analysis with the sums of all the shards.
#pragma once

#include <filesystem>
#include <vector>

#include "flawcast/run.hpp"
#include "results/tree.hpp"

namespace flawcast::runs {

results::Tree merge_shards(const std::vector<std::filesystem::path>& shards, const MergeOptions& options);

}  // namespace flawcast::runs
