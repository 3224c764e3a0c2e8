#pragma once

#include <atomic>
#include <optional>

#include "execution/journal.hpp"
#include "execution/ranks/work_queue.hpp"
#include "execution/supervisor.hpp"
#include "execution/threads/block_runner.hpp"
#include "execution/threads/thread_executor.hpp"

namespace flawcast::execution {

/// Times are those of now(). Any of the functions may be left out, and only rank 0 should have the first
/// three.
struct RunControl {
    std::optional<Share> shard;
    const std::atomic<bool>* stop = nullptr;
    double deadline = infinity;
    double checkpoint_seconds = infinity;
    /// The deadline counts only once the journal has grown, so that a resumed run always gets further.
    bool must_advance = false;

    std::function<void(const Journal&)> save_checkpoint;
    Supervisor::Show show_progress;
    std::function<void(const std::string&)> note;
    /// Has the last word on taking up a saved stage, given whether its first block comes out the same.
    /// Without it, that decides. Every rank needs it, and must answer alike.
    std::function<bool(const std::string& stage, const BlockJob&, const JobRecord&, bool is_same)> admits;
};

/// The executor of a real run. It takes up each stage where the journal left it, shares the work among the
/// ranks in rounds, and between rounds saves checkpoints.
///
/// Ranks are interrupted at different places. So every series of exchanges begins with the same one,
/// confer(), and a rank that was interrupted makes that one too. All then know of it, leave the same attempt,
/// and make no further exchange here.
class RunExecutor final : public Executor {
public:
    /// Every rank needs the same journal.
    RunExecutor(ThreadExecutor& threads, Communicator& communicator, Journal journal, RunControl control);

    JobResult run(const std::string& stage, const BlockJob& job) override;
    MapResult map(const std::string& stage, std::size_t count, const Item& item) override;
    bool attempt(const Phase& phase, const std::function<void()>& work) override;
    /// The caller skips work on a yes, which therefore marks the run as cut short.
    bool is_cut_short() override;
    std::optional<Ending> cut_short() const override { return cut_short_; }
    Executor& local() override { return threads_; }
    void for_each(std::size_t count, const std::function<void(std::size_t)>& body) override;

    Journal& journal() { return journal_; }
    ThreadPool& pool() { return threads_.pool(); }

private:
    struct Job;

    /// For one item of a map. It works under the whole run's supervisor, and shows no progress of its own.
    RunExecutor(RunExecutor& whole, Communicator& alone, Journal journal, double deadline);

    void restore(Job& job);
    /// Returns true if the job is finished, and false if it was halted.
    bool run_rounds(Job& job);
    double end_of_round(const Job& job, std::uint64_t last) const;
    void run_round(Job& job, std::uint64_t last);
    void record(Job& job);
    void map_round(const std::string& stage, const std::vector<std::uint64_t>& pending, std::uint64_t count,
                   const Item& item);
    ItemRecord run_item(std::uint64_t index, const ItemRecord* earlier, const Item& item, double deadline);

    /// An attempt that leaves it to the caller to mark the run as cut short.
    bool watch(const Phase& phase, const std::function<void()>& work);
    /// The ranks tell each other of a signal or an interruption, and those that were not interrupted throw if
    /// one was. Returns rank 0's `time` by this rank's clock.
    double confer(double time = 0, bool is_interrupted = false);
    Ending reason_to_halt() const;
    bool is_checkpoint_due() const;
    void save_checkpoint();

    ThreadExecutor& threads_;
    Communicator& communicator_;
    Journal journal_;
    RunControl control_;
    Share share_;
    std::shared_ptr<Supervisor> supervisor_;
    bool is_item_ = false;

    /// A signal or the deadline that all ranks know of; `finished` while there is none.
    Ending halt_ = Ending::finished;
    /// All ranks know that one was interrupted.
    bool is_broken_off_ = false;
    std::optional<Ending> cut_short_;
    double next_checkpoint_ = infinity;
};

}  // namespace flawcast::execution
