// Where and when work is done: threads, ranks, shards and restarts. None of these can change a result.
//
// An analysis is a deterministic program that every rank runs alike. It hands its heavy stages to an
// Executor, each under a name. A resumed or merged run replays the program, and gets back what was stored for
// each name.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/bytes.hpp"
#include "base/estimate.hpp"

namespace flawcast::execution {

/// The sums of some blocks. Merging is exact, so its order cannot matter.
class Tally {
public:
    virtual ~Tally() = default;

    virtual void save(ByteWriter& out) const = 0;
    /// Adds in what another tally of the same job saved.
    virtual void merge(ByteReader& in) = 0;
    /// Asked of the tally of block 0, to tell its job from another of the same name. It is to be compared
    /// with the fingerprint that was saved beside the tally `stored`, which may be of an earlier format.
    virtual std::uint64_t fingerprint(std::span<const std::uint8_t> stored) const;
};

Bytes saved(const Tally& tally);
void merge_saved(std::span<const std::uint8_t> bytes, Tally& tally);

/// One thread's working memory.
class BlockWorker {
public:
    virtual ~BlockWorker() = default;

    /// `tally` came from the same job's empty_tally.
    virtual void add_block(std::uint64_t block, Tally& tally) = 0;
};

struct JobProgress {
    std::uint64_t samples = 0;
    /// How many there will be; a forecast, or 0 for unknown, when sampling to a target.
    std::uint64_t expected_samples = 0;
    Estimate pf;
};

/// Work in numbered blocks, each a pure function of its number. Blocks may differ in size.
class BlockJob {
public:
    virtual ~BlockJob() = default;

    virtual std::unique_ptr<Tally> empty_tally() const = 0;
    virtual std::unique_ptr<BlockWorker> worker() const = 0;

    /// The first block count at or after `done` at which the job may end.
    virtual std::uint64_t next_stop(std::uint64_t done) const = 0;
    /// Asked only at a stop, with the tally of all the blocks before it.
    virtual bool is_finished(std::uint64_t done, const Tally& tally) const = 0;
    /// True if the job ends at next_stop(0) whatever it finds. Only such a job can be split into shards.
    virtual bool has_fixed_length() const = 0;

    /// The relative cost of blocks 0, ..., blocks - 1, for sharing them out.
    virtual std::uint64_t cost_before(std::uint64_t blocks) const { return blocks; }
    virtual JobProgress progress(const Tally& tally) const = 0;
};

enum class Ending {
    finished,
    /// Only some shards' work is in the result.
    share,
    signal,
    out_of_time,
};

struct JobResult {
    std::unique_ptr<Tally> tally;
    Ending ending = Ending::finished;
};

struct MapResult {
    /// In order; empty for an item that was not done.
    std::vector<Bytes> items;
    Ending ending = Ending::finished;
};

/// A stretch of work, as the progress display names it.
struct Phase {
    std::string name;
    /// What the calls of heed_stop() in it count.
    std::string unit = "evaluations";
    /// How many there will be; 0 if that is unknown.
    std::uint64_t expected = 0;
    /// It can be broken off only until another phase begins within it. From then on there is a result to
    /// write.
    bool is_prelude = false;
};

class Executor {
public:
    /// Computes one item, handing its own stages to the executor that it is given, and returns at least a
    /// byte.
    using Item = std::function<Bytes(std::size_t index, Executor& local)>;

    virtual ~Executor() = default;

    /// Every rank gets the same result. `stage` is unique within the analysis, and stands for what the blocks
    /// hold: if that depends on the sample count or on an earlier stage's result, so must the name.
    virtual JobResult run(const std::string& stage, const BlockJob& job) = 0;
    /// Independent items, such as the rows of a register. Every rank gets the same result.
    virtual MapResult map(const std::string& stage, std::size_t count, const Item& item) = 0;

    /// Work that is no stage, such as a search: every rank and shard does all of it, and none of it is
    /// stored. It may hand stages to this executor. Returns false if a signal or the time limit broke it off,
    /// or had broken off earlier work. Work outside any attempt or stage cannot be stopped, and must be
    /// short.
    virtual bool attempt(const Phase& /*phase*/, const std::function<void()>& work) {
        work();
        return true;
    }

    /// Asks all ranks whether a signal or the time limit has ended the run. Later stages do only a token
    /// amount, and may be left out.
    virtual bool is_cut_short() { return false; }
    /// Why work has been left undone, if any has.
    virtual std::optional<Ending> cut_short() const { return std::nullopt; }

    /// This process's threads alone, for stages within an attempt that are too short to share or store.
    virtual Executor& local() = 0;
    /// Calls `body` for 0, ..., count - 1 on this process's threads.
    virtual void for_each(std::size_t count, const std::function<void(std::size_t)>& body) = 0;
};

/// An executor on this process's threads, with no signals, checkpoints or progress. 0 threads means all
/// cores.
std::unique_ptr<Executor> make_thread_executor(std::size_t threads = 0);

}  // namespace flawcast::execution
