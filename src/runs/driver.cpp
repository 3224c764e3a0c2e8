#include "runs/driver.hpp"

#include <fmt/format.h>

#include "analysis/analyse.hpp"
#include "analysis/plan.hpp"
#include "execution/placement.hpp"
#include "execution/run_executor.hpp"
#include "flawcast/version.hpp"
#include "runs/checks.hpp"
#include "runs/record.hpp"
#include "runs/resume.hpp"
#include "storage/hdf5.hpp"
#include "storage/replace_file.hpp"
#include "text/strings.hpp"

namespace flawcast::runs {
namespace {

using Analysis = results::Tree (*)(const study::Study&, numerics::Simd, execution::Executor&);

/// One rank's part in one run. Every rank takes the same steps; only the leader touches files or speaks.
class RunDriver {
public:
    RunDriver(const study::Source& source, const std::string& command, const RunOptions& options,
              execution::Team& team)
        : options_(options), team_(team), study_(study::read_study(source)) {
        check_options(options, study_, command);
        record_.ranks = team.size();
        record_.simd = numerics::choose_simd(options.simd);
        checkpoint_seconds_ = checkpoint_seconds(options.checkpoint_every);
        identity_ = identify(study_, command, record_.simd);
        if (options.shard) {
            shard_ = {options.shard->index, options.shard->count};
        }
        if (writes_results()) {
            check_output(options.output, study_.source);
        }
    }

    results::Tree run(Analysis analysis, const execution::Launch& launch) {
        execution::Journal journal = starting_journal();
        record_.threads = choose_threads(launch);
        execution::ThreadExecutor threads(record_.threads);
        execution::RunExecutor executor(threads, team_, std::move(journal), control());

        results::Tree tree = analysis(study_, record_.simd, executor);
        const bool by_signal = executor.cut_short() == execution::Ending::signal;
        if (by_signal) {
            save_checkpoint(executor.journal());
        }
        describe_run(record_, encode_state(identity_, shard_, executor.journal()), tree);
        mark(executor.cut_short(), tree);
        // No rank's error may come to light after the earlier results have been replaced.
        team_.broadcast({});
        if (writes_results()) {
            storage::write_hdf5(tree, options_.output);
        }
        if (writes_checkpoints() && !(by_signal && checkpoint_is_current_)) {
            std::error_code ignored;
            std::filesystem::remove(checkpoint_path(options_.output), ignored);
        }
        return tree;
    }

private:
    bool is_leader() const { return team_.rank() == 0; }
    bool writes_results() const { return is_leader() && !options_.output.empty(); }
    bool writes_checkpoints() const {
        return writes_results() && !std::filesystem::is_other(options_.output);
    }

    void note(const std::string& text) {
        record_.notes.push_back(text);
        if (is_leader() && options_.on_note) {
            options_.on_note(text);
        }
    }

    /// Not among the results' own warnings, which must not depend on where they were computed.
    void warn(const Warning& warning) {
        record_.notes.push_back(warning.message);
        if (is_leader() && options_.on_warning) {
            options_.on_warning(warning);
        }
    }

    /// The leader's, which comes with the leader's identity for the other ranks to compare with their own.
    execution::Journal starting_journal() {
        execution::Journal journal;
        if (is_leader() && options_.resume) {
            if (auto found = find_resumption(options_.output, identity_, shard_)) {
                note(fmt::format("Resuming from {}.", found->file.string()));
                if (found->version != version()) {
                    warn({"mixed_versions",
                          fmt::format(
                              "The saved draws were made by version {}, so the results may differ from "
                              "those of either version alone. Leave out --resume to start afresh.",
                              text::printable(found->version))});
                }
                record_.resumed = true;
                journal = std::move(found->journal);
            }
        }
        if (team_.size() == 1) {
            return journal;
        }
        RunState leaders = decode_state(
            team_.broadcast(is_leader() ? encode_state(identity_, shard_, journal) : Bytes{}), "rank 0");
        const std::string changes = differences(leaders.identity, identity_);
        if (!changes.empty() || leaders.identity.length != identity_.length || leaders.shard != shard_) {
            throw InputError(
                fmt::format("this rank was not given the same run as rank 0.\n{}All ranks need the same "
                            "program, study and "
                            "options; if some processors lack AVX2, add --simd portable. For separate runs, "
                            "set FLAWCAST_MPI=off.",
                            changes));
        }
        return std::move(leaders.journal);
    }

    std::size_t choose_threads(const execution::Launch& launch) {
        const auto placement =
            execution::place(execution::find_seats(team_), team_.rank(), launch, options_.threads);
        if (placement.warning) {
            warn({"binding", *placement.warning});
        }
        return placement.threads;
    }

    execution::RunControl control() {
        execution::RunControl control{shard_, options_.stop,
                                      record_.start + study_.max_seconds.value_or(infinity),
                                      checkpoint_seconds_};
        control.note = [this](const std::string& text) { note(text); };
        if (writes_checkpoints()) {
            control.save_checkpoint = [this](const execution::Journal& journal) { save_checkpoint(journal); };
        }
        if (is_leader() && options_.on_progress) {
            control.show_progress = [this](const execution::StageProgress& stage) {
                options_.on_progress({stage.stage, stage.of_items ? "cases" : "samples", stage.job.samples,
                                      stage.job.expected_samples, stage.per_second, stage.job.pf.value,
                                      stage.job.pf.se});
            };
        }
        return control;
    }

    /// A disk that is full for a while should not end a run of days, so a failure is only reported.
    void save_checkpoint(const execution::Journal& journal) {
        if (!writes_checkpoints()) {
            return;
        }
        try {
            storage::replace_file(checkpoint_path(options_.output), encode_state(identity_, shard_, journal));
            checkpoint_is_current_ = true;
        } catch (const std::system_error& fault) {
            if (std::exchange(checkpoint_is_current_, false)) {
                warn({"checkpoint", fmt::format("The run goes on, but {}.", fault.what())});
            }
        }
    }

    void mark(std::optional<execution::Ending> cut_short, results::Tree& tree) const {
        if (shard_) {
            tree.set("run/shard_index", {static_cast<std::int64_t>(shard_->index)});
            tree.set("run/shard_count", {static_cast<std::int64_t>(shard_->count)});
            tree.warn({"shard",
                       fmt::format("These results are {} alone. Join all the shards with `flawcast merge`.",
                                   name_of(shard_))});
        }
        if (cut_short) {
            const bool by_signal = cut_short == execution::Ending::signal;
            tree.set("stopped", {std::string(by_signal ? "signal" : "budget")});
            tree.warn(
                {stopped_early_code,
                 fmt::format("The run was stopped by {}, so these results are partial. The same command with "
                             "--resume goes on from here.",
                             by_signal ? "a signal" : "analysis.max_time")});
        }
    }

    const RunOptions& options_;
    execution::Team& team_;
    RunRecord record_;
    study::Study study_;
    RunIdentity identity_;
    std::optional<execution::Share> shard_;
    double checkpoint_seconds_ = infinity;
    bool checkpoint_is_current_ = true;
};

}  // namespace

results::Tree drive(const study::Source& source, const std::string& command, const RunOptions& options,
                    const execution::Launch& launch, execution::Team& team) {
    const Analysis analysis = command == "plan" ? analysis::plan : analysis::analyse;
    results::Tree tree;
    team.together([&] { tree = RunDriver(source, command, options, team).run(analysis, launch); });
    return tree;
}

}  // namespace flawcast::runs
