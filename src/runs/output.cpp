#include "runs/output.hpp"

#include <utility>

#include <fmt/format.h>

#include "results/names/run.hpp"
#include "storage/hdf5.hpp"
#include "storage/replace_file.hpp"

namespace flawcast::runs {
namespace {

namespace fs = std::filesystem;

// Each pair of limits is much the same work. The count stands in for the time of a run that was resumed or
// merged, whose file has the time of its last command alone.

/// Less than this is sooner done again than tidied away.
bool is_worth_keeping(const Effort& effort) { return effort.evaluations >= 1e6 || effort.cpu_seconds >= 10; }

/// Someone who edits a study and runs it again expects its results to be replaced, unless they took this
/// long.
bool is_costly(const Effort& effort) { return effort.evaluations >= 1e10 || effort.cpu_seconds >= 600; }

/// Why replacing these results would lose work, worded to follow their name; empty if it would not.
std::string loss_in(const SavedWork& old, const Effort& effort, const RunState& state, bool resumed) {
    const bool has_more = old.effort.evaluations > effort.evaluations;
    if (obstacles_to_resuming(old.state, state).empty()) {
        if (resumed && old.state.identity.version() != state.identity.version()) {
            return "was saved by another version";
        }
        const bool goes_on = !old.effort.finished && supersedes(state, old.state);
        return has_more && !goes_on && (resumed || is_worth_keeping(old.effort))
                   ? "held more work on this study"
                   : "";
    }
    if (!is_worth_keeping(old.effort)) {
        return "";
    }
    if (!old.effort.finished) {
        return "held another run, which was not finished";
    }
    if (differences(old.state.identity, state.identity, Compare::studies).empty()) {
        return has_more || state.shard ? "held " + name_of(old.state.shard) + " of this study" : "";
    }
    return has_more && is_costly(old.effort) ? "held a long run of another study" : "";
}

/// A second name costs no space, and leaves the first in place until its replacement is whole.
void keep_as(const fs::path& file, const fs::path& kept) {
    std::error_code no_link;
    fs::create_hard_link(fs::canonical(file), kept, no_link);
    if (no_link) {
        fs::copy_file(file, kept);
    }
}

}  // namespace

Output::Output(fs::path path, bool overwrite, Warn warn)
    : path_(std::move(path)), overwrite_(overwrite), warn_(std::move(warn)), owns_checkpoint_(overwrite) {}

bool Output::takes_checkpoints() const { return !storage::is_stream(path_); }

bool Output::save_checkpoint(const RunState& state) try {
    keep_checkpoint_aside(state);
    storage::replace_file(checkpoint_path(path_), encode_state(state));
    checkpoints_fail_ = false;
    return true;
} catch (const std::system_error& fault) {
    if (!std::exchange(checkpoints_fail_, true)) {
        warn_({codes::checkpoint, fmt::format("The run goes on, but {}.", fault.what())});
    }
    return false;
}

void Output::finish_run(const results::Tree& tree, const RunState& state, bool resumed,
                        bool keep_checkpoint) {
    try {
        keep_checkpoint_aside(state);
    } catch (const std::system_error& fault) {
        warn_({codes::checkpoint, fmt::format("An earlier checkpoint stays where it is: {}.", fault.what())});
    }
    save_results(tree, state, resumed);
    if (std::error_code ignored; owns_checkpoint_ && !keep_checkpoint && takes_checkpoints()) {
        fs::remove(checkpoint_path(path_), ignored);
    }
}

void Output::save_results(const results::Tree& tree, const RunState& state, bool resumed) {
    if (!overwrite_) {
        keep_results_aside(effort_in(tree), state, resumed);
    }
    storage::write_hdf5(tree, path_);
}

void Output::keep_checkpoint_aside(const RunState& state) {
    if (owns_checkpoint_) {
        return;
    }
    std::string loss;
    std::optional<SavedWork> old;
    try {
        old = checkpoint_of(path_);
    } catch (const InputError&) {
        // It may be of a later format, or belong to someone else.
        loss = "could not be read";
    }
    if (old && !supersedes(state, old->state)) {
        loss = !obstacles_to_resuming(old->state, state).empty()           ? "belonged to another run"
               : old->state.identity.version() != state.identity.version() ? "was saved by another version"
                                                                           : "held work that this run lacks";
    }
    if (!loss.empty()) {
        const fs::path kept = checkpoint_path(kept_path());
        keep_as(checkpoint_path(path_), kept);
        warn_({codes::kept_aside,
               fmt::format("{} {}, so it is kept as {}. Delete it, or go on with it by --resume -o {}.",
                           checkpoint_path(path_).string(), loss, kept.string(), kept_path().string())});
        if (old) {
            kept_checkpoint_ = std::move(old->state);
        }
    }
    owns_checkpoint_ = true;
}

void Output::keep_results_aside(const Effort& effort, const RunState& state, bool resumed) {
    std::optional<SavedWork> old;
    try {
        old = results_at(path_);
    } catch (const InputError&) {
        return;  // There is no work in it that could be had.
    }
    if (!old || (!old->effort.finished && kept_checkpoint_ && supersedes(*kept_checkpoint_, old->state))) {
        return;
    }
    if (const std::string loss = loss_in(*old, effort, state, resumed); !loss.empty()) {
        keep_as(path_, kept_path());
        warn_(
            {codes::kept_aside, fmt::format("{} {}, so it is kept as {}. With --overwrite, nothing is kept.",
                                            path_.string(), loss, kept_path().string())});
    }
}

const fs::path& Output::kept_path() {
    // The name does not end in .h5, so that a pattern such as shard-*.h5 passes it by.
    const auto is_taken = [](const fs::path& path) { return fs::exists(fs::symlink_status(path)); };
    for (int number = 1; kept_path_.empty(); ++number) {
        const fs::path path = fmt::format("{}.kept-{}", path_.string(), number);
        if (!is_taken(path) && !is_taken(checkpoint_path(path))) {
            kept_path_ = path;
        }
    }
    return kept_path_;
}

}  // namespace flawcast::runs
