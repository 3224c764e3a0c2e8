#include "runs/merge.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/analyse.hpp"
#include "execution/merge_executor.hpp"
#include "runs/checks.hpp"
#include "runs/record.hpp"
#include "runs/shard_roll.hpp"
#include "storage/hdf5.hpp"
#include "storage/replace_file.hpp"

namespace flawcast::runs {
namespace {

using Paths = std::vector<std::filesystem::path>;

void check_merge_files(const Paths& shards, const std::filesystem::path& output) {
    if (shards.empty()) {
        throw InputError("there is nothing to merge; name the shards' results files");
    }
    if (output.empty()) {
        return;
    }
    for (const auto& shard : shards) {
        if (is_same_file(shard, output)) {
            throw InputError(fmt::format("the output {} is one of the files to merge; name another with -o",
                                         output.string()));
        }
    }
    storage::require_writable(output);
}

/// Returns the study as the lowest shard has it, so that the order of the files cannot matter.
study::Source read_shards(const Paths& shards, ShardRoll& roll, execution::MergeExecutor& executor) {
    study::Source source;
    std::uint64_t lowest = roll.count();
    for (const auto& file : shards) {
        const results::Tree tree = storage::read_hdf5(file);
        const RunState state = state_in(tree, file);
        const bool finished = std::ranges::count(tree.warnings(), stopped_early_code, &Warning::code) == 0;
        const std::uint64_t index = roll.enter(state, file, finished);
        executor.add_shard(index, state.journal, finished);
        if (index < lowest) {
            lowest = index;
            source = study::stored_source(tree);
        }
    }
    return source;
}

}  // namespace

results::Tree merge_shards(const Paths& shards, const MergeOptions& options) {
    check_merge_files(shards, options.output);
    RunRecord record;
    ShardRoll roll(state_in(storage::read_hdf5(shards.front()), shards.front()), shards.front());

    execution::ThreadExecutor threads(0);
    execution::Team alone;
    execution::RunExecutor whole(threads, alone, {}, {});
    execution::MergeExecutor executor(whole, roll.count());
    const study::Source source = read_shards(shards, roll, executor);
    if (!executor.is_complete() && !options.partial) {
        throw InputError(
            fmt::format("the {} shards are not all there; {}. Run those with --resume, or add --partial to "
                        "accept a wider interval",
                        roll.count(), roll.gaps()));
    }

    const study::Study study = study::read_study(source);
    record.simd = simd_like(roll.identity());
    record.threads = threads.pool().size();
    if (const std::string changes = differences(roll.identity(), identify(study, "run", record.simd));
        !changes.empty()) {
        throw InputError(
            fmt::format("this program cannot merge {}.\n{}Merge with the program that ran the shards.",
                        shards.front().string(), changes));
    }

    results::Tree tree = analysis::analyse(study, record.simd, executor);
    for (const std::string& stage : executor.stages_done_here()) {
        record.notes.push_back(
            fmt::format("Only the joined result called for the stage {}, so merge ran it.", stage));
    }
    describe_run(record, encode_state(roll.identity(), std::nullopt, whole.journal()), tree);
    tree.set("run/shard_count", {static_cast<std::int64_t>(roll.count())});
    tree.set("run/shards_merged", {static_cast<std::int64_t>(shards.size())});
    if (!executor.is_complete()) {
        tree.warn({"partial",
                   fmt::format("These results rest on part of the run's {} shards, and their intervals are "
                               "wider for it; {}.",
                               roll.count(), roll.gaps())});
    }
    if (!options.output.empty()) {
        storage::write_hdf5(tree, options.output);
    }
    return tree;
}

}  // namespace flawcast::runs
