#include <algorithm>

#include <fmt/format.h>

#include "base/contract.hpp"
#include "execution/clock.hpp"
#include "execution/run_executor.hpp"

namespace flawcast::execution {

namespace {

/// Even a stage that begins after a signal samples for this long, so that it has something to report.
constexpr double least_stage_seconds = 2e-3;
/// A block that takes longer may outlast the supervisor's grace, and the round that it is in is then lost.
constexpr double slow_block_seconds = 0.1;
constexpr double shortest_round_seconds = 0.2;

/// What the ranks tell each other after a round.
struct RoundReport {
    std::uint64_t reached = 0;
    Ending halt = Ending::finished;
    bool is_interrupted = false;
    Bytes tally;

    Bytes saved() const {
        ByteWriter out;
        out.put(reached);
        out.put(static_cast<std::uint8_t>(halt));
        out.put<std::uint8_t>(is_interrupted ? 1 : 0);
        out.put(tally);
        return out.take();
    }

    static RoundReport load(const Bytes& bytes) {
        ByteReader in(bytes);
        return {in.get<std::uint64_t>(), static_cast<Ending>(in.get<std::uint8_t>()),
                in.get<std::uint8_t>() != 0, in.get_vector<std::uint8_t>()};
    }
};

RoundReport pool_reports(Communicator& communicator, const BlockJob& job, const RoundReport& mine) {
    return RoundReport::load(
        communicator.all_reduce(mine.saved(), [&](const Bytes& lower, const Bytes& higher) {
            const RoundReport a = RoundReport::load(lower);
            const RoundReport b = RoundReport::load(higher);
            const auto sum = job.empty_tally();
            merge_saved(a.tally, *sum);
            merge_saved(b.tally, *sum);
            return RoundReport{a.reached, std::max(a.halt, b.halt), a.is_interrupted || b.is_interrupted,
                               saved(*sum)}
                .saved();
        }));
}

}  // namespace

struct RunExecutor::Job {
    const std::string& stage;
    const BlockJob& work;
    BlockRunner runner;
    std::unique_ptr<Tally> total;
    /// Counted in blocks of this run's share.
    std::uint64_t done = 0;
    /// How long the last round ran on after it was closed.
    double overrun = 0;
    double start = now();
};

JobResult RunExecutor::run(const std::string& stage, const BlockJob& job) {
    if (control_.shard && !job.has_fixed_length()) {
        throw InputError(
            fmt::format("this run cannot be split into shards: its stage {} goes on until its result is good "
                        "enough, which no "
                        "one shard can tell; run it whole, on several nodes with mpirun or srun if need be",
                        stage));
    }
    Job state{stage, job, BlockRunner(job, threads_.pool()), job.empty_tally()};
    bool is_finished = false;
    watch({stage, "samples"}, [&] {
        restore(state);
        is_finished = run_rounds(state);
    });
    if (is_finished || state.done > 0) {
        record(state);
    }
    if (is_finished && !is_broken_off_) {
        return {std::move(state.total), control_.shard ? Ending::share : Ending::finished};
    }
    cut_short_ = halt_;
    return {std::move(state.total), halt_};
}

bool RunExecutor::run_rounds(Job& job) {
    const BlockJob& work = job.work;
    const bool shows_progress = !is_item_ && control_.show_progress;
    if (shows_progress) {
        supervisor_->report(work.progress(*job.total));
    }
    std::uint64_t stop = work.next_stop(work.has_fixed_length() ? 0 : job.done);
    // A record needs block 0. If that may not fall to this process, it is drawn while that can be broken off.
    if (communicator_.size() > 1 || control_.shard || stop == 0) {
        job.runner.fingerprint();
    }
    while (true) {
        if (job.done == share_.size_before(stop)) {
            if (work.has_fixed_length() || work.is_finished(stop, *job.total)) {
                return true;
            }
            stop = work.next_stop(stop + 1);
        }
        if (halt_ != Ending::finished && job.done > 0) {
            return false;
        }
        run_round(job, share_.size_before(stop));
        if (is_checkpoint_due()) {
            record(job);
            save_checkpoint();
        }
        if (shows_progress && now() >= supervisor_->next_progress() - shortest_round_seconds / 2) {
            supervisor_->report(work.progress(*job.total));
        }
    }
}

void RunExecutor::restore(Job& job) {
    const auto found = journal_.jobs.find(job.stage);
    if (found == journal_.jobs.end()) {
        return;
    }
    const JobRecord& record = found->second;
    const char* obstacle = nullptr;
    if (record.done > share_.size_before(job.work.next_stop(job.work.has_fixed_length() ? 0 : record.done))) {
        obstacle = "more samples were saved than are now asked for";
    } else if (!job.work.has_fixed_length() && !record.passed_stops) {
        obstacle = "it might now stop sooner than the saved run did";
    } else if (const bool is_same = record.fingerprint == job.runner.fingerprint(record.tally);
               !(control_.admits ? control_.admits(job.stage, job.work, record, is_same) : is_same)) {
        obstacle = is_same ? "its saved result does not agree with that of this version"
                           : "its draws are not those of the saved run";
    } else {
        merge_saved(record.tally, *job.total);
        job.done = record.done;
    }
    if (obstacle != nullptr && control_.note) {
        control_.note(fmt::format("The stage {} starts afresh: {}.", job.stage, obstacle));
    }
}

void RunExecutor::record(Job& job) {
    // A stage after an unfinished one may rest on that one's partial result, so it must not be taken up
    // later.
    if (!cut_short_) {
        journal_.jobs[job.stage] = {job.done, job.runner.fingerprint(), !job.work.has_fixed_length(),
                                    saved(*job.total)};
    }
}

double RunExecutor::end_of_round(const Job& job, std::uint64_t last) const {
    if (halt_ != Ending::finished) {
        return 0;
    }
    double end = std::min(control_.deadline, next_checkpoint_);
    if (!is_item_) {
        // Threads stand idle while a round drains, so the slower that is, the less often progress is shown.
        end = std::min(end, std::max(supervisor_->next_progress(), now() + std::min(50 * job.overrun, 5.0)));
    }
    if (const double block = job.runner.seconds_for(share_.at(last - 1)); block > slow_block_seconds) {
        // The round must be a small loss beside the work so far, and should end well before the deadline.
        const double seconds =
            std::min({20 * block, (now() - job.start) / 4, (control_.deadline - now()) / 2});
        end = std::min(end, now() + std::max(seconds, shortest_round_seconds));
    }
    return end;
}

void RunExecutor::run_round(Job& job, std::uint64_t last) {
    // An interrupted round leaves gaps between its blocks, so all of it is taken back.
    const Bytes before = communicator_.size() == 1 && job.done > 0 ? saved(*job.total) : Bytes{};
    const Cutoff cutoff{confer(end_of_round(job, last)), control_.stop,
                        job.done == 0 ? now() + least_stage_seconds : 0};

    const auto own_part = communicator_.size() > 1 ? job.work.empty_tally() : nullptr;
    WorkQueue queue(communicator_, job.done, last, cutoff,
                    [&](std::uint64_t end) { return job.work.cost_before(share_.at(end)); });
    const auto next_block = [&]() -> std::optional<std::uint64_t> {
        const auto position = queue.next();
        return position ? std::optional(share_.at(*position)) : std::nullopt;
    };
    RoundReport report;
    try {
        job.runner.run(share_.at(job.done), share_.at(last - 1) + 1, next_block,
                       own_part ? *own_part : *job.total);
    } catch (const Interrupted&) {
        report.is_interrupted = true;
    }
    report.reached = queue.finish();
    report.halt = reason_to_halt();
    if (own_part) {
        report.tally = saved(report.is_interrupted ? *job.work.empty_tally() : *own_part);
        report = pool_reports(communicator_, job.work, report);
    }
    halt_ = std::max(halt_, report.halt);

    if (report.is_interrupted) {
        if (!own_part) {
            job.total = job.work.empty_tally();
        }
        if (!before.empty()) {
            merge_saved(before, *job.total);
        }
        throw Interrupted();
    }
    if (own_part) {
        merge_saved(report.tally, *job.total);
    }
    FLAWCAST_EXPECT(job.done < report.reached && report.reached <= last);
    job.done = report.reached;
    job.overrun = std::max(0.0, now() - cutoff.time);
    supervisor_->note_advance();
}

}  // namespace flawcast::execution
