#include "runs/merge.hpp"

#include <fmt/format.h>

#include "analysis/analyse.hpp"
#include "execution/merge_executor.hpp"
#include "execution/ranks/placement.hpp"
#include "flawcast/version.hpp"
#include "results/names/run.hpp"
#include "results/verdict.hpp"
#include "runs/checks.hpp"
#include "runs/inheritance.hpp"
#include "runs/output.hpp"
#include "runs/shard_set.hpp"
#include "storage/hdf5.hpp"
#include "storage/replace_file.hpp"
#include "text/strings.hpp"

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

/// A task that fails leaves the shard of an earlier submission in its place. Only this test can tell.
void require_expected(const RunIdentity& found, const study::Source& expected,
                      const std::filesystem::path& file) {
    const RunIdentity wanted = identify(study::read_study(expected), "run", simd_like(found));
    const std::string changes =
        differences(found, wanted, Compare::studies) + difference(found.length, wanted.length);
    if (!changes.empty()) {
        throw InputError(fmt::format(
            "{} is not a shard of {} with these options.\n{}Run the shards again, with --overwrite or under "
            "other names.",
            file.string(), text::printable(expected.name), changes));
    }
}

class Merger {
public:
    explicit Merger(const Paths& shards)
        : shards_(shards),
          shard_set_(state_in(storage::read_hdf5(shards.front()), shards.front()), shards.front()) {}

    const RunIdentity& identity() const { return shard_set_.identity(); }
    /// That of one plain run, once the shards have been merged.
    const RunState& state() const { return state_; }

    results::Tree merge(bool accept_gaps, const study::Source* expected) {
        study::Source source = read_shards();
        source.limit_state = expected != nullptr ? expected->limit_state : nullptr;
        if (!executor_.is_complete() && !accept_gaps) {
            throw InputError(fmt::format(
                "the {} shards are not all there; {}. Run those with --resume, or add --partial to "
                "accept a wider interval",
                shard_set_.count(), shard_set_.gaps()));
        }
        const study::Study study = study::read_study(source);
        record_.simd = simd_like(identity());
        record_.threads = threads_.pool().size();
        state_.identity = identify(study, "run", record_.simd);
        // Items, such as a register's rows, are stored as results, which only their own version can read.
        const Compare compare = whole_.journal().maps.empty() ? Compare::studies : Compare::programs;
        if (const std::string changes = differences(identity(), state_.identity, compare); !changes.empty()) {
            throw InputError(fmt::format(
                "this program cannot merge {}.\n{}Merge with the program that ran the shards, or run each "
                "again with --resume.",
                shards_.front().string(), changes));
        }
        results::Tree tree = replay(study);
        state_.journal = std::move(whole_.journal());
        describe(tree);
        results::store_verdict(tree);
        return tree;
    }

private:
    /// Returns the study as the lowest shard has it, so that the order of the files cannot matter.
    study::Source read_shards() {
        study::Source source;
        std::uint64_t lowest = shard_set_.count();
        for (const auto& file : shards_) {
            const results::Tree tree = storage::read_hdf5(file);
            RunState shard = state_in(tree, file);
            const bool finished = effort_in(tree).finished;
            const std::uint64_t index = shard_set_.enter(shard, file, finished);
            const bool is_of_this_version = shard.identity.version() == version();
            executor_.add_shard(index, shard.journal, finished, is_of_this_version);
            state_.inherited.merge(shard.inherited);
            if (!is_of_this_version) {
                for (const auto& [stage, job] : shard.journal.jobs) {
                    state_.inherited.emplace(stage, shard.identity.version());
                }
            }
            if (index < lowest) {
                lowest = index;
                source = study::stored_source(tree);
            }
        }
        return source;
    }

    bool has_unlike_arithmetic() const {
        return shard_set_.has_unlike_arithmetic() || have_unlike_arithmetic(identity(), state_.identity);
    }

    results::Tree replay(const study::Study& study) try {
        return analysis::analyse(study, record_.simd, executor_);
    } catch (const InputError& error) {
        if (!has_unlike_arithmetic()) {
            throw;
        }
        throw InputError(fmt::format("{}.\n{}", error.what(), unlike_arithmetic));
    }

    void describe(results::Tree& tree) {
        for (const std::string& stage : executor_.stages_done_here()) {
            record_.notes.push_back(
                fmt::format("Only the joined result called for the stage {}, so merge ran it.", stage));
        }
        if (has_unlike_arithmetic()) {
            tree.warn({codes::arithmetic,
                       fmt::format("These results are sound, but their last bits may not be those of one "
                                   "plain run. {}",
                                   unlike_arithmetic)});
        }
        describe_run(record_, encode_state(state_), tree);
        tree.set(paths::run::shard_count, {static_cast<std::int64_t>(shard_set_.count())});
        tree.set(paths::run::shards_merged, {static_cast<std::int64_t>(shards_.size())});
        if (!state_.inherited.empty()) {
            tree.warn(mixed_versions_warning(state_.inherited.begin()->second));
        }
        if (!executor_.is_complete()) {
            tree.warn(
                {codes::partial,
                 fmt::format("These results rest on part of the run's {} shards, and their intervals are "
                             "wider for it; {}.",
                             shard_set_.count(), shard_set_.gaps())});
        }
    }

    const Paths& shards_;
    RunRecord record_;
    ShardSet shard_set_;
    RunState state_;
    execution::ThreadExecutor threads_{execution::usable_cores()};
    execution::Communicator alone_;
    execution::RunExecutor whole_{threads_, alone_, {}, {}};
    execution::MergeExecutor executor_{whole_, shard_set_.count()};
};

}  // namespace

results::Tree merge_shards(const Paths& shards, const MergeOptions& options, const study::Source* expected,
                           const Review& review) {
    check_merge_files(shards, options.output);
    Merger merger(shards);
    if (expected != nullptr) {
        require_expected(merger.identity(), *expected, shards.front());
    }
    results::Tree tree = merger.merge(options.partial, expected);
    review(tree);
    if (!options.output.empty()) {
        const Output::Warn warn = options.on_warning ? options.on_warning : [](const Warning&) {};
        Output(options.output, options.overwrite, warn).save_results(tree, merger.state(), false);
    }
    return tree;
}

}  // namespace flawcast::runs
