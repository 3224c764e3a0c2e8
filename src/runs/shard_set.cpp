#include "runs/shard_set.hpp"

#include <fmt/format.h>

#include "base/contract.hpp"

namespace flawcast::runs {

namespace {

execution::Share share_of(const RunState& state, const std::filesystem::path& file) {
    if (!state.shard) {
        throw InputError(fmt::format("{} is not a shard; merge takes the results of runs with --shard I/N",
                                     file.string()));
    }
    return *state.shard;
}

/// The places that hold `value`, as in "1,2,5-9": the form that sbatch --array takes.
std::string listed_places(const std::vector<bool>& flags, bool value) {
    std::string list;
    for (std::size_t first = 0; first < flags.size(); ++first) {
        if (flags[first] != value) {
            continue;
        }
        std::size_t last = first;
        while (last + 1 < flags.size() && flags[last + 1] == value) {
            ++last;
        }
        list += (list.empty() ? "" : ",") + std::to_string(first);
        if (last > first + 2) {
            list += fmt::format("-{}", last);
            first = last;
        }
    }
    return list;
}

}  // namespace

ShardSet::ShardSet(const RunState& first, std::filesystem::path file)
    : identity_(first.identity),
      first_file_(std::move(file)),
      entered_(share_of(first, first_file_).count),
      unfinished_(entered_) {}

std::uint64_t ShardSet::enter(const RunState& state, const std::filesystem::path& file, bool finished) {
    const execution::Share share = share_of(state, file);
    std::string changes = differences(identity_, state.identity, Compare::programs) +
                          difference(identity_.length, state.identity.length);
    if (share.count != count()) {
        changes += fmt::format("  number of shards: {} there, {} here\n", count(), share.count);
    }
    if (!changes.empty()) {
        throw InputError(fmt::format(
            "{} is a shard of another run than {}.\n{}Merge only shards of the same study, seed and version.",
            file.string(), first_file_.string(), changes));
    }
    FLAWCAST_EXPECT(share.index < entered_.size());
    if (entered_[share.index]) {
        throw InputError(
            fmt::format("{}: {} is given twice, and its draws would count double; give each shard once",
                        file.string(), name_of(share)));
    }
    has_unlike_arithmetic_ = has_unlike_arithmetic_ || have_unlike_arithmetic(identity_, state.identity);
    entered_[share.index] = true;
    unfinished_[share.index] = !finished;
    return share.index;
}

std::string ShardSet::gaps() const {
    const std::string missing = listed_places(entered_, false);
    const std::string unfinished = listed_places(unfinished_, true);
    std::string text = missing.empty() ? "" : "missing shards: " + missing;
    if (!unfinished.empty()) {
        text += (text.empty() ? "" : "; ") + ("shards that were stopped early: " + unfinished);
    }
    return text;
}

}  // namespace flawcast::runs
