#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "flawcast/results.hpp"
#include "flawcast/study.hpp"

namespace flawcast {

/// The processes that `mpirun` or `srun` started together, or this one alone. A program makes at most one.
///
/// MPI is loaded only under a launcher with several ranks, and is shut down by the destructor, which waits
/// for the other ranks: print and flush before it runs.
class Cluster {
public:
    /// Throws InputError if several ranks were started and MPI cannot join them.
    Cluster();
    ~Cluster();
    Cluster(const Cluster&) = delete;
    Cluster& operator=(const Cluster&) = delete;

    std::size_t rank() const;
    std::size_t size() const;

    /// Every rank calls this. If `work` throws on any rank it throws on all, so that none is left waiting.
    void together(const std::function<void()>& work);

private:
    friend struct ClusterAccess;
    struct State;
    std::unique_ptr<State> state_;
};

/// One of `count` independent parts of a run, numbered from 0.
struct Shard {
    std::uint64_t index = 0;
    std::uint64_t count = 1;
};

/// How far the present stage of a run has come.
struct Progress {
    std::string stage;
    /// What is counted: "samples", "evaluations", "schedules", or "cases" such as the rows of a register.
    std::string unit;
    std::uint64_t done = 0;
    /// A forecast when sampling to a target; 0 if unknown.
    std::uint64_t expected = 0;
    double per_second = 0;
    /// The running estimate and its standard error; NaN where there is none.
    double pf = 0;
    double pf_se = 0;
};

/// How a run is carried out, as opposed to what it computes.
struct RunOptions {
    /// 0 for every core that this process may use.
    std::size_t threads = 0;
    /// "auto", "avx512", "avx2" or "portable".
    std::string simd = "auto";

    /// Where the results are saved; checkpoints go to this name + ".checkpoint". If empty, nothing is
    /// written.
    std::filesystem::path output;
    /// A time such as "10 min", or "off".
    std::string checkpoint_every = "1 min";
    /// Go on from the checkpoint or the results at `output`, if there are any.
    bool resume = false;

    std::optional<Shard> shard;
    /// The ranks that share the work. All make the same call and get the results; only rank 0 writes.
    Cluster* cluster = nullptr;

    /// Once this is true the run ends soon, with `stopped` = "signal". A signal handler may set it.
    const std::atomic<bool>* stop = nullptr;
    /// Called on rank 0 a few times a second, from any thread but never from two at once.
    std::function<void(const Progress&)> on_progress;
    /// Called on rank 0 with remarks that do not bear on the results, such as where a run was resumed from.
    std::function<void(const std::string&)> on_note;
    /// The same for warnings on how the run is carried out, such as `binding`, `checkpoint` and `kept_aside`.
    std::function<void(const Warning&)> on_warning;

    /// Replace whatever is at `output`. Otherwise, work that would be lost is kept under another name, and
    /// `resume` refuses the work of another run, or more than this run asks for.
    bool overwrite = false;
    /// Called on rank 0 before the results are saved. If it throws, the earlier results stay as they are.
    std::function<void(const Results&)> before_saving;
};

struct MergeOptions {
    /// If empty, nothing is written.
    std::filesystem::path output;
    /// Accept missing and unfinished shards; the interval is then that of the samples at hand.
    bool partial = false;

    /// The study that the shards should have run, with its sample count. Shards of any other are refused.
    std::optional<Study> study;
    // These are as in RunOptions.
    bool overwrite = false;
    std::function<void(const Warning&)> on_warning;
    std::function<void(const Results&)> before_saving;
};

// These throw InputError for a wrong study, option or file. Results that a signal or a budget cut short are
// returned and saved like any others, with `stopped` = "signal" or "budget".

/// Estimates the study's probability of failure.
Results run(const Study& study, const RunOptions& options = {});

/// Finds an inspection schedule that meets the study's [plan].
Results plan(const Study& study, const RunOptions& options = {});

/// Joins the results files of shards, in any order, into what one plain run would have given.
Results merge(const std::vector<std::filesystem::path>& shards, const MergeOptions& options = {});

}  // namespace flawcast
