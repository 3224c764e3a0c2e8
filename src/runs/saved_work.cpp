#include "runs/saved_work.hpp"

#include <algorithm>

#include "results/names/answer.hpp"
#include "results/names/run.hpp"
#include "storage/hdf5.hpp"
#include "storage/replace_file.hpp"

namespace flawcast::runs {
namespace {

bool is_stored_file(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored) && !storage::is_stream(path);
}

bool holds_jobs_of(const execution::Journal& later, const execution::Journal& earlier) {
    return std::ranges::all_of(earlier.jobs, [&](const auto& job) {
        const auto found = later.jobs.find(job.first);
        return found != later.jobs.end() && found->second.fingerprint == job.second.fingerprint &&
               found->second.done >= job.second.done;
    });
}

bool holds_items_of(const execution::Journal& later, const execution::Journal& earlier) {
    for (const auto& [stage, items] : earlier.maps) {
        const auto map = later.maps.find(stage);
        for (const auto& [index, item] : items) {
            if (map == later.maps.end() || !map->second.contains(index) ||
                (item.finished && !map->second.at(index).finished)) {
                return false;
            }
        }
    }
    return true;
}

}  // namespace

Effort effort_in(const results::Tree& tree) try {
    return {tree.number(paths::evaluations),
            tree.number(paths::run::cpu_seconds) * tree.number(paths::run::ranks),
            std::ranges::none_of(tree.warnings(),
                                 [](const Warning& warning) { return warning.code == codes::stopped_early; }),
            tree.text(paths::stopped) == stops::target};
} catch (const std::out_of_range& fault) {
    throw InputError(fault.what());
}

std::optional<SavedWork> checkpoint_of(const std::filesystem::path& output) {
    const std::filesystem::path file = checkpoint_path(output);
    return is_stored_file(file) ? std::optional(SavedWork{file, read_checkpoint(file)}) : std::nullopt;
}

std::optional<SavedWork> results_at(const std::filesystem::path& output) {
    if (!is_stored_file(output)) {
        return std::nullopt;
    }
    const results::Tree tree = storage::read_hdf5(output);
    return SavedWork{output, state_in(tree, output), effort_in(tree)};
}

std::string obstacles_to_resuming(const RunState& there, const RunState& here) {
    return differences(there.identity, here.identity, Compare::studies) + difference(there.shard, here.shard);
}

bool supersedes(const RunState& later, const RunState& earlier) {
    // An item's record does not say how long it was sampled, so the runs' lengths must tell.
    const bool items_are_as_long =
        earlier.journal.maps.empty() || later.identity.length.is_no_shorter_than(earlier.identity.length);
    return obstacles_to_resuming(earlier, later).empty() &&
           later.identity.version() == earlier.identity.version() && items_are_as_long &&
           holds_jobs_of(later.journal, earlier.journal) && holds_items_of(later.journal, earlier.journal);
}

}  // namespace flawcast::runs
