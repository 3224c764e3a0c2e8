// What jobs and maps share. Each has a file of its own.
#include "execution/run_executor.hpp"

#include <algorithm>

#include "execution/clock.hpp"

namespace flawcast::execution {

namespace {

constexpr double progress_seconds = 0.2;

}  // namespace

RunExecutor::RunExecutor(ThreadExecutor& threads, Team& team, Journal journal, RunControl control)
    : threads_(threads),
      team_(team),
      journal_(std::move(journal)),
      control_(std::move(control)),
      share_(control_.shard.value_or(Share{})),
      next_checkpoint_(control_.save_checkpoint ? now() + control_.checkpoint_seconds : infinity) {
    if (control_.show_progress) {
        next_progress_ = now() + progress_seconds;
    }
}

void RunExecutor::for_each(std::size_t count, const std::function<void(std::size_t)>& body) {
    threads_.for_each(count, body);
}

bool RunExecutor::is_cut_short() const {
    // The deadline counts only after a round, so that a resumed run always gets further.
    if (!team_.concatenate(Bytes(reason_to_halt() == Ending::signal ? 1 : 0)).empty()) {
        halt_ = std::max(halt_, Ending::signal);
    }
    if (halt_ != Ending::finished) {
        cut_short_ = halt_;
    }
    return cut_short_.has_value();
}

Ending RunExecutor::reason_to_halt() const {
    if (control_.stop != nullptr && *control_.stop) {
        return Ending::signal;
    }
    return now() >= control_.deadline ? Ending::out_of_time : Ending::finished;
}

double RunExecutor::agree_on(double time) {
    ByteWriter out;
    out.put(time - now());
    const Bytes seconds_left = team_.broadcast(out.take());
    return now() + ByteReader(seconds_left).get<double>();
}

bool RunExecutor::is_checkpoint_due() const { return now() >= next_checkpoint_; }

void RunExecutor::save_checkpoint() {
    control_.save_checkpoint(journal_);
    next_checkpoint_ = now() + control_.checkpoint_seconds;
}

bool RunExecutor::is_progress_due() const { return now() >= next_progress_; }

void RunExecutor::show_progress(StageProgress progress, std::uint64_t count_at_start, double start) {
    progress.per_second = static_cast<double>(progress.job.samples - count_at_start) / (now() - start);
    control_.show_progress(progress);
    next_progress_ = now() + progress_seconds;
}

}  // namespace flawcast::execution
