// `merge` rebuilds the study from a shard, and replays its analysis with the sums of all the shards.
#pragma once

#include <filesystem>
#include <vector>

#include "flawcast/run.hpp"
#include "runs/record.hpp"
#include "study/reader/source.hpp"

namespace flawcast::runs {

/// `expected` is the source of `options.study`, or null.
results::Tree merge_shards(const std::vector<std::filesystem::path>& shards, const MergeOptions& options,
                           const study::Source* expected, const Review& review);

}  // namespace flawcast::runs
