#include "runs/driver.hpp"

#include <fmt/format.h>

#include "analysis/analyse.hpp"
#include "analysis/plan.hpp"
#include "execution/ranks/placement.hpp"
#include "execution/run_executor.hpp"
#include "results/names/answer.hpp"
#include "results/names/run.hpp"
#include "results/verdict.hpp"
#include "runs/checks.hpp"
#include "runs/inheritance.hpp"
#include "runs/interruption.hpp"
#include "runs/output.hpp"
#include "runs/resume.hpp"
#include "text/strings.hpp"

namespace flawcast::runs {
namespace {

using Analysis = results::Tree (*)(const study::Study&, numerics::Simd, execution::Executor&);

/// A run that is refused at its end leaves a checkpoint if it took longer than this.
constexpr double seconds_worth_saving = 5;

/// One rank's part in one run. Every rank takes the same steps; only the leader touches files or speaks.
class RunDriver {
public:
    RunDriver(study::Study study, RunRecord record, const std::string& command, const RunOptions& options,
              execution::Communicator& communicator)
        : command_(command),
          options_(options),
          communicator_(communicator),
          record_(std::move(record)),
          study_(std::move(study)) {
        check_options(options, study_, command);
        record_.ranks = communicator.size();
        record_.simd = numerics::choose_simd(options.simd);
        checkpoint_seconds_ = checkpoint_seconds(options.checkpoint_every);
        run_.identity = identify(study_, command, record_.simd);
        if (options.shard) {
            run_.shard = {options.shard->index, options.shard->count};
        }
        if (is_leader() && !options.output.empty()) {
            check_output(options.output, study_.source);
            output_.emplace(options.output, options.overwrite,
                            [this](const Warning& warning) { warn(warning); });
        }
    }

    results::Tree run(Analysis analysis, const execution::Launch& launch, const Review& review) {
        RunState start = shared_with_ranks(starting_state());
        inheritance_ = Inheritance(start);
        record_.threads = choose_threads(launch);
        execution::ThreadExecutor threads(record_.threads);
        execution::RunExecutor executor(threads, communicator_, std::move(start.journal), control());

        results::Tree tree;
        if (!executor.attempt({.name = "preparing", .is_prelude = true},
                              [&] { tree = analysis(study_, record_.simd, executor); })) {
            return results_of_nothing(command_, executor.cut_short().value_or(execution::Ending::signal));
        }
        const RunState state = state_with(std::move(executor.journal()), !executor.cut_short());
        if (const auto warning = inheritance_.restart_warning(state)) {
            warn(*warning);
        }
        const bool keeps_checkpoint = executor.cut_short() == execution::Ending::signal &&
                                      takes_checkpoints() && output_->save_checkpoint(state);
        describe_run(record_, encode_state(state), tree);
        mark(executor.cut_short(), tree);
        results::store_verdict(tree);
        if (is_leader()) {
            submit(tree, state, review);
        }
        // No rank's error may come to light after the earlier results have been replaced.
        communicator_.broadcast({});
        if (output_) {
            output_->finish_run(tree, state, record_.resumed, keeps_checkpoint);
        }
        return tree;
    }

private:
    bool is_leader() const { return communicator_.rank() == 0; }
    bool takes_checkpoints() const { return output_ && output_->takes_checkpoints(); }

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

    /// Only the leader's holds any work.
    RunState starting_state() {
        auto saved = is_leader() && options_.resume
                         ? find_resumption(options_.output, run_, options_.overwrite)
                         : std::nullopt;
        if (!saved) {
            return run_;
        }
        note(fmt::format("Resuming from {}.", saved->file.string()));
        if (have_unlike_arithmetic(saved->state.identity, run_.identity)) {
            warn({codes::arithmetic, fmt::format("Saved stages may start again. {}", unlike_arithmetic)});
        }
        record_.resumed = true;
        return std::move(saved->state);
    }

    /// The leader's state, once each rank has seen that it was given the leader's run.
    RunState shared_with_ranks(RunState start) {
        if (communicator_.size() == 1) {
            return start;
        }
        ByteWriter out;
        if (is_leader()) {
            out.put(encode_state(run_));
            out.put(options_.output.string());
            out.put(encode_state(start));
        }
        const Bytes message = communicator_.broadcast(out.take());
        ByteReader in(message);
        const RunState leaders = decode_state(in.get_vector<std::uint8_t>(), "rank 0");
        require_same_run(leaders, in.get_string());
        return decode_state(in.get_vector<std::uint8_t>(), "rank 0");
    }

    void require_same_run(const RunState& leaders, const std::string& leaders_output) const {
        std::string changes = differences(leaders.identity, run_.identity, Compare::programs) +
                              difference(leaders.identity.length, run_.identity.length) +
                              difference(leaders.shard, run_.shard);
        if (!options_.output.empty() && options_.output != leaders_output) {
            changes += fmt::format("  output: {} there, {} here\n", text::printable(leaders_output),
                                   text::printable(options_.output.string()));
        }
        const bool is_unlike = have_unlike_arithmetic(leaders.identity, run_.identity);
        if (!changes.empty() || is_unlike) {
            throw InputError(fmt::format("this rank was not given the same run as rank 0.\n{}{}", changes,
                                         is_unlike
                                             ? unlike_arithmetic
                                             : "All ranks need the same program, study and options. For "
                                               "separate runs, set FLAWCAST_MPI=off."));
        }
    }

    RunState state_with(execution::Journal journal, bool finished) const {
        RunState state{run_.identity, run_.shard, std::move(journal)};
        inheritance_.mark(state, finished);
        return state;
    }

    /// A slip that comes to light only now, such as a misspelt group to print, must not cost a long run.
    void submit(const results::Tree& tree, const RunState& state, const Review& review) try {
        review(tree);
    } catch (const std::exception&) {
        if (execution::now() - record_.start > seconds_worth_saving && takes_checkpoints() &&
            output_->save_checkpoint(state)) {
            warn({codes::checkpoint, fmt::format("The work is saved in {}. Add --resume to take it up.",
                                                 checkpoint_path(options_.output).string())});
        }
        throw;
    }

    std::size_t choose_threads(const execution::Launch& launch) {
        const auto placement = execution::choose_threads(execution::gather_placements(communicator_),
                                                         communicator_.rank(), launch, options_.threads);
        if (placement.warning) {
            warn({codes::binding, *placement.warning});
        }
        return placement.threads;
    }

    execution::RunControl control() {
        execution::RunControl control{run_.shard, options_.stop,
                                      record_.start + study_.max_seconds.value_or(infinity),
                                      checkpoint_seconds_};
        control.note = [this](const std::string& text) { note(text); };
        control.admits = std::bind_front(&Inheritance::admits, &inheritance_);
        if (takes_checkpoints()) {
            control.save_checkpoint = [this](const execution::Journal& journal) {
                output_->save_checkpoint(state_with(journal, false));
            };
        }
        control.show_progress = progress_display(options_, communicator_);
        control.must_advance = !communicator_.broadcast(Bytes(record_.resumed ? 1 : 0)).empty();
        return control;
    }

    void mark(std::optional<execution::Ending> cut_short, results::Tree& tree) const {
        if (const auto warning = inheritance_.pooling_warning()) {
            tree.warn(*warning);
        }
        if (run_.shard) {
            tree.set(paths::run::shard_index, {static_cast<std::int64_t>(run_.shard->index)});
            tree.set(paths::run::shard_count, {static_cast<std::int64_t>(run_.shard->count)});
            tree.warn({codes::shard,
                       fmt::format("These results are {} alone. Join all the shards with `flawcast merge`.",
                                   name_of(run_.shard))});
        }
        if (cut_short) {
            const bool by_signal = cut_short == execution::Ending::signal;
            tree.set(paths::stopped, {std::string(by_signal ? stops::signal : stops::budget)});
            tree.warn(
                {codes::stopped_early,
                 fmt::format("The run was stopped by {}, so these results are partial. The same command with "
                             "--resume goes on from here.",
                             by_signal ? "a signal" : "analysis.max_time")});
        }
    }

    std::string command_;
    const RunOptions& options_;
    execution::Communicator& communicator_;
    RunRecord record_;
    study::Study study_;
    /// What this run is. Its journal stays empty, since the executor has that.
    RunState run_;
    Inheritance inheritance_;
    /// Only on the leader, and only if anything is to be written.
    std::optional<Output> output_;
    double checkpoint_seconds_ = infinity;
};

}  // namespace

results::Tree drive(const study::Source& source, const std::string& command, const RunOptions& options,
                    const Review& review, const execution::Launch& launch,
                    execution::Communicator& communicator) {
    const Analysis analysis = command == "plan" ? analysis::plan : analysis::analyse;
    results::Tree tree;
    communicator.together([&] {
        RunRecord record;
        StudyReading reading = read_in_time(source, options, record.start, communicator);
        tree = reading.study
                   ? RunDriver(std::move(*reading.study), std::move(record), command, options, communicator)
                         .run(analysis, launch, review)
                   : results_of_nothing(command, reading.ending);
    });
    return tree;
}

}  // namespace flawcast::runs
