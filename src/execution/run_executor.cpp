// What the two kinds of stage share. Jobs of blocks and maps of items each have a file of their own.
#include "execution/run_executor.hpp"

#include <algorithm>

#include "execution/clock.hpp"

namespace flawcast::execution {

namespace {

/// What the ranks tell each other when they confer.
struct RankState {
    Ending halt = Ending::finished;
    bool is_interrupted = false;
    double seconds_left = 0;

    Bytes saved() const {
        ByteWriter out;
        out.put(static_cast<std::uint8_t>(halt));
        out.put<std::uint8_t>(is_interrupted ? 1 : 0);
        out.put(seconds_left);
        return out.take();
    }

    static RankState load(const Bytes& bytes) {
        ByteReader in(bytes);
        return {static_cast<Ending>(in.get<std::uint8_t>()), in.get<std::uint8_t>() != 0, in.get<double>()};
    }

    static Bytes combine(const Bytes& lower, const Bytes& higher) {
        const RankState a = load(lower);
        const RankState b = load(higher);
        return RankState{std::max(a.halt, b.halt), a.is_interrupted || b.is_interrupted, a.seconds_left}
            .saved();
    }
};

}  // namespace

RunExecutor::RunExecutor(ThreadExecutor& threads, Communicator& communicator, Journal journal,
                         RunControl control)
    : threads_(threads),
      communicator_(communicator),
      journal_(std::move(journal)),
      control_(std::move(control)),
      share_(control_.shard.value_or(Share{})),
      supervisor_(std::make_shared<Supervisor>(control_.stop, control_.deadline, control_.must_advance,
                                               control_.show_progress)),
      next_checkpoint_(control_.save_checkpoint ? now() + control_.checkpoint_seconds : infinity) {}

RunExecutor::RunExecutor(RunExecutor& whole, Communicator& alone, Journal journal, double deadline)
    : threads_(whole.threads_),
      communicator_(alone),
      journal_(std::move(journal)),
      control_{.stop = whole.control_.stop, .deadline = deadline},
      supervisor_(whole.supervisor_),
      is_item_(true) {}

void RunExecutor::for_each(std::size_t count, const std::function<void(std::size_t)>& body) {
    threads_.for_each(count, body);
}

bool RunExecutor::attempt(const Phase& phase, const std::function<void()>& work) {
    const bool is_done = watch(phase, work);
    if (!is_done) {
        cut_short_ = halt_;
    }
    return is_done;
}

bool RunExecutor::watch(const Phase& phase, const std::function<void()>& work) {
    if (is_broken_off_) {
        return false;
    }
    confer();
    const std::optional<Phase> outer = is_item_ ? std::nullopt : supervisor_->enter(phase);
    bool is_done = true;
    try {
        const Watching watching(supervisor_.get());
        heed_stop();
        work();
        confer();
    } catch (const Interrupted&) {
        confer(0, true);
        is_done = false;
    }
    if (!is_item_) {
        // After an interruption all that is left is to write the results, which must not be broken off.
        supervisor_->enter(is_broken_off_ || (outer && outer->is_prelude) ? std::nullopt : outer);
        if (supervisor_->take_overrun() && control_.note) {
            control_.note("The run went on past analysis.max_time until it had new work to save.");
        }
    }
    return is_done;
}

double RunExecutor::confer(double time, bool is_interrupted) {
    if (is_broken_off_) {
        return time;
    }
    // The deadline halts a stage only after a round, so that each stage has something to report.
    const Ending reason = supervisor_->reason();
    const RankState mine{is_interrupted || reason == Ending::signal ? reason : Ending::finished,
                         is_interrupted, time - now()};
    const RankState all = RankState::load(communicator_.all_reduce(mine.saved(), RankState::combine));
    halt_ = std::max(halt_, all.halt);
    is_broken_off_ = all.is_interrupted;
    if (is_broken_off_ && !is_interrupted) {
        throw Interrupted();
    }
    return now() + all.seconds_left;
}

bool RunExecutor::is_cut_short() {
    confer();
    if (halt_ != Ending::finished) {
        cut_short_ = halt_;
    }
    return cut_short_.has_value();
}

Ending RunExecutor::reason_to_halt() const {
    const Ending reason = supervisor_->reason();
    return reason == Ending::finished && now() >= control_.deadline ? Ending::out_of_time : reason;
}

bool RunExecutor::is_checkpoint_due() const { return now() >= next_checkpoint_; }

void RunExecutor::save_checkpoint() {
    control_.save_checkpoint(journal_);
    next_checkpoint_ = now() + control_.checkpoint_seconds;
}

}  // namespace flawcast::execution
