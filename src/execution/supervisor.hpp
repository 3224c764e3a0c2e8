// Watches over a run on this process: it heeds the signal and the time limit, and shows the progress.
//
// A run stops in two steps. At once, no further block or item is handed out, so those in hand end whole and
// nothing is lost. Whatever still runs after a short grace is broken off by an exception.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>

#include "base/stop.hpp"
#include "execution/executor.hpp"

namespace flawcast::execution {

struct StageProgress {
    std::string stage;
    /// What `job` counts, such as "samples" or "cases".
    std::string unit;
    JobProgress job;
    double per_second = 0;
};

/// Any thread may call it. Times are those of now().
class Supervisor final : public Watcher {
public:
    using Show = std::function<void(const StageProgress&)>;

    /// With `must_advance`, the deadline breaks nothing off until note_advance() has been called.
    Supervisor(const std::atomic<bool>* stop, double deadline, bool must_advance, Show show);

    /// The signal, or else the deadline if it counts; `finished` while there is no reason to stop.
    Ending reason() const;
    /// The run has done work that the saved run had not.
    void note_advance();
    /// True once, if the run had to go well past its deadline to advance.
    bool take_overrun() { return has_overrun_.exchange(false); }

    /// Returns the phase that this one replaces. Without a phase, nothing is shown or broken off.
    std::optional<Phase> enter(std::optional<Phase> phase);
    /// When progress is next wanted; infinite if none is shown.
    double next_progress() const { return next_progress_; }
    /// From this call on, the phase's progress is what is reported here, and not the count of heed_stop().
    void report(const JobProgress& progress);

    void look(std::uint64_t work) override;

private:
    void show();

    const std::atomic<bool>* stop_;
    double deadline_;
    Show show_;
    std::atomic<bool> deadline_counts_;
    std::atomic<bool> has_overrun_ = false;
    /// A signal stays heeded even if the caller takes its flag down again.
    mutable std::atomic<bool> is_signalled_ = false;
    std::atomic<bool> has_phase_ = false;
    std::atomic<double> end_of_grace_ = infinity;
    std::atomic<double> next_progress_ = infinity;

    /// Guards the rest, and the calls of `show_`.
    std::mutex mutex_;
    std::optional<Phase> phase_;
    JobProgress progress_;
    bool is_reported_ = false;
    double start_ = 0;
    std::uint64_t count_at_start_ = 0;
};

}  // namespace flawcast::execution
