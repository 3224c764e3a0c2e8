#pragma once

#include <atomic>
#include <optional>

#include "execution/block_runner.hpp"
#include "execution/deal.hpp"
#include "execution/journal.hpp"
#include "execution/thread_executor.hpp"

namespace flawcast::execution {

struct StageProgress {
    std::string stage;
    /// `job` counts the items of a map, not samples.
    bool of_items = false;
    JobProgress job;
    double per_second = 0;
};

/// Times are those of now(). Any of the functions may be left out, and only rank 0 should have them.
struct RunControl {
    std::optional<Share> shard;
    const std::atomic<bool>* stop = nullptr;
    double deadline = infinity;
    double checkpoint_seconds = infinity;

    std::function<void(const Journal&)> save_checkpoint;
    std::function<void(const StageProgress&)> show_progress;
    std::function<void(const std::string&)> note;
    /// Has the last word on taking up a saved stage. Every rank needs it, and must answer alike.
    std::function<bool(const std::string& stage, const BlockJob&, const JobRecord&)> admits;
};

/// The executor of a real run. It takes up each stage where the journal left it, shares the work among the
/// team in rounds, and between rounds saves checkpoints and heeds signals and the deadline.
class RunExecutor final : public Executor {
public:
    /// Every rank needs the same journal.
    RunExecutor(ThreadExecutor& threads, Team& team, Journal journal, RunControl control);

    JobResult run(const std::string& stage, const BlockJob& job) override;
    MapResult map(const std::string& stage, std::size_t count, const Item& item) override;
    /// The ranks confer on this, so that a signal is also heeded in work that has no long stage. The caller
    /// skips work on a yes, which therefore marks the run as cut short.
    bool is_cut_short() const override;
    Executor& local() override { return threads_; }
    void for_each(std::size_t count, const std::function<void(std::size_t)>& body) override;

    /// Why work was left undone, if any was.
    std::optional<Ending> cut_short() const { return cut_short_; }
    Journal& journal() { return journal_; }
    ThreadPool& pool() { return threads_.pool(); }

private:
    struct Job;

    void restore(Job& job);
    void record(Job& job);
    void run_round(Job& job, std::uint64_t last);
    void map_round(const std::string& stage, const std::vector<std::uint64_t>& pending, std::uint64_t count,
                   const Item& item);
    ItemRecord run_item(std::uint64_t index, const ItemRecord* earlier, const Item& item, double deadline);

    Ending reason_to_halt() const;
    /// Rank 0's time, by this rank's clock. The exchange also brings out any error before a deal begins.
    double agree_on(double time);
    bool is_checkpoint_due() const;
    void save_checkpoint();
    bool is_progress_due() const;
    void show_progress(StageProgress progress, std::uint64_t count_at_start, double start);

    ThreadExecutor& threads_;
    Team& team_;
    Journal journal_;
    RunControl control_;
    Share share_;

    /// A signal or the deadline that all ranks know of; `finished` while there is none.
    mutable Ending halt_ = Ending::finished;
    mutable std::optional<Ending> cut_short_;
    double next_checkpoint_;
    double next_progress_ = infinity;
};

}  // namespace flawcast::execution
