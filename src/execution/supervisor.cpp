#include "execution/supervisor.hpp"

#include <utility>

#include "execution/clock.hpp"

namespace flawcast::execution {
namespace {

/// This leaves time to save the run within the second that mpirun allows between SIGTERM and SIGKILL.
constexpr double grace_seconds = 0.4;
constexpr double progress_seconds = 0.2;
/// A stage reports after each round. Its last figures are shown again only if the next are this late.
constexpr double late_report_seconds = 0.5;
/// The manual promises that the time limit is heeded within this.
constexpr double promised_seconds = 1;

}  // namespace

Supervisor::Supervisor(const std::atomic<bool>* stop, double deadline, bool must_advance, Show show)
    : stop_(stop), deadline_(deadline), show_(std::move(show)), deadline_counts_(!must_advance) {
    if (show_) {
        next_progress_ = now() + progress_seconds;
    }
}

Ending Supervisor::reason() const {
    if (is_signalled_ || (stop_ != nullptr && *stop_)) {
        is_signalled_ = true;
        return Ending::signal;
    }
    return deadline_counts_ && now() >= deadline_ ? Ending::out_of_time : Ending::finished;
}

void Supervisor::note_advance() {
    if (!deadline_counts_.exchange(true) && now() > deadline_ + promised_seconds) {
        has_overrun_ = true;
    }
}

std::optional<Phase> Supervisor::enter(std::optional<Phase> phase) {
    const std::scoped_lock lock(mutex_);
    has_phase_ = phase.has_value();
    progress_ = {.expected_samples = phase ? phase->expected : 0};
    is_reported_ = false;
    start_ = now();
    count_at_start_ = 0;
    return std::exchange(phase_, std::move(phase));
}

void Supervisor::report(const JobProgress& progress) {
    const std::scoped_lock lock(mutex_);
    progress_ = progress;
    if (!std::exchange(is_reported_, true)) {
        start_ = now();
        count_at_start_ = progress.samples;
    } else if (now() >= next_progress_) {
        show();
    }
}

void Supervisor::look(std::uint64_t work) {
    if (!has_phase_) {
        return;
    }
    if (reason() != Ending::finished) {
        double unset = infinity;
        end_of_grace_.compare_exchange_strong(unset, now() + grace_seconds);
        if (now() >= end_of_grace_) {
            throw Interrupted();
        }
    }
    if (show_) {
        const std::scoped_lock lock(mutex_);
        progress_.samples += is_reported_ ? 0 : work;
        if (now() >= next_progress_ + (is_reported_ ? late_report_seconds : 0)) {
            show();
        }
    }
}

void Supervisor::show() {
    if (phase_) {
        // What the caller does with the progress is no part of the work.
        const Watching unwatched(nullptr);
        show_({phase_->name, phase_->unit, progress_,
               static_cast<double>(progress_.samples - count_at_start_) / (now() - start_)});
        next_progress_ = now() + progress_seconds;
    }
}

}  // namespace flawcast::execution
