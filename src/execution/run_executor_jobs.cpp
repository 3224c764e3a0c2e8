#include <algorithm>

#include <fmt/format.h>

#include "base/checksum.hpp"
#include "execution/clock.hpp"
#include "execution/run_executor.hpp"

namespace flawcast::execution {

namespace {

/// Even a stage that begins after a signal samples for so long, to have something to report.
constexpr double least_stage_seconds = 2e-3;

/// What the ranks tell each other after a round.
struct RoundReport {
    std::uint64_t reached = 0;
    Ending halt = Ending::finished;
    Bytes tally;

    Bytes saved() const {
        ByteWriter out;
        out.put(reached);
        out.put(static_cast<std::uint8_t>(halt));
        out.put(tally);
        return out.take();
    }

    static RoundReport load(const Bytes& bytes) {
        ByteReader in(bytes);
        return {in.get<std::uint64_t>(), static_cast<Ending>(in.get<std::uint8_t>()),
                in.get_vector<std::uint8_t>()};
    }
};

RoundReport pool_reports(Team& team, const BlockJob& job, const RoundReport& mine) {
    return RoundReport::load(team.all_reduce(mine.saved(), [&](const Bytes& lower, const Bytes& higher) {
        const RoundReport a = RoundReport::load(lower);
        const RoundReport b = RoundReport::load(higher);
        const auto sum = job.empty_tally();
        merge_saved(a.tally, *sum);
        merge_saved(b.tally, *sum);
        return RoundReport{a.reached, std::max(a.halt, b.halt), saved(*sum)}.saved();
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
    restore(state);
    const double start = now();
    const std::uint64_t samples_at_start = control_.show_progress ? job.progress(*state.total).samples : 0;

    std::uint64_t stop = job.next_stop(job.has_fixed_length() ? 0 : state.done);
    while (true) {
        if (state.done == share_.size_before(stop)) {
            if (job.has_fixed_length() || job.is_finished(stop, *state.total)) {
                record(state);
                return {std::move(state.total), control_.shard ? Ending::share : Ending::finished};
            }
            stop = job.next_stop(stop + 1);
        }
        if (halt_ != Ending::finished && state.done > 0) {
            record(state);
            cut_short_ = halt_;
            return {std::move(state.total), halt_};
        }
        run_round(state, share_.size_before(stop));
        if (is_checkpoint_due()) {
            record(state);
            save_checkpoint();
        }
        if (is_progress_due()) {
            show_progress({stage, false, job.progress(*state.total)}, samples_at_start, start);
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
    } else if (record.fingerprint != checksum(job.runner.first_block())) {
        obstacle = "its draws are not those of the saved run";
    } else if (control_.admits && !control_.admits(job.stage, job.work, record)) {
        obstacle = "its saved result does not agree with that of this version";
    } else {
        merge_saved(record.tally, *job.total);
        job.done = record.done;
    }
    if (obstacle != nullptr && control_.note) {
        control_.note(fmt::format("The stage {} starts afresh: {}.", job.stage, obstacle));
    }
}

void RunExecutor::record(Job& job) {
    // What follows an unfinished stage may rest on its passing result.
    if (!cut_short_) {
        journal_.jobs[job.stage] = {job.done, checksum(job.runner.first_block()),
                                    !job.work.has_fixed_length(), saved(*job.total)};
    }
}

void RunExecutor::run_round(Job& job, std::uint64_t last) {
    // Threads stand idle while a round drains, so the slower that is, the less often progress is shown.
    const double progress_time = std::max(next_progress_, now() + std::min(50 * job.overrun, 5.0));
    Closing closing{
        halt_ == Ending::finished ? std::min({control_.deadline, next_checkpoint_, progress_time}) : 0,
        control_.stop, job.done == 0 ? now() + least_stage_seconds : 0};
    closing.time = agree_on(closing.time);

    const auto own_part = team_.size() > 1 ? job.work.empty_tally() : nullptr;
    Deal deal(team_, job.done, last, closing,
              [&](std::uint64_t end) { return job.work.cost_before(share_.at(end)); });
    const auto next_block = [&]() -> std::optional<std::uint64_t> {
        const auto position = deal.next();
        return position ? std::optional(share_.at(*position)) : std::nullopt;
    };
    job.runner.run(share_.at(job.done), share_.at(last - 1) + 1, next_block,
                   own_part ? *own_part : *job.total);

    RoundReport report{deal.finish(), reason_to_halt()};
    if (own_part) {
        report.tally = saved(*own_part);
        report = pool_reports(team_, job.work, report);
        merge_saved(report.tally, *job.total);
    }
    job.done = report.reached;
    job.overrun = std::max(0.0, now() - closing.time);
    halt_ = std::max(halt_, report.halt);
}

}  // namespace flawcast::execution
