// The two files that a run writes: its results, and the checkpoint beside them.
//
// Neither replaces work that would be lost by it. That work is first kept as OUTPUT.kept-N and
// OUTPUT.kept-N.checkpoint, which are an output like any other, and a warning says so.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "runs/saved_work.hpp"

namespace flawcast::runs {

class Output {
public:
    using Warn = std::function<void(const Warning&)>;

    /// With `overwrite`, nothing is kept aside.
    Output(std::filesystem::path path, bool overwrite, Warn warn);

    /// False for a pipe or a device, beside which no checkpoint can lie.
    bool takes_checkpoints() const;

    /// A disk that is full for a while should not end a run of days, so a failure is only a warning.
    bool save_checkpoint(const RunState& state);
    /// Saves a run's results. Unless `keep_checkpoint`, they take the place of the checkpoint too.
    void finish_run(const results::Tree& tree, const RunState& state, bool resumed, bool keep_checkpoint);
    /// Any checkpoint stays, for --resume to take if it holds more.
    void save_results(const results::Tree& tree, const RunState& state, bool resumed);

private:
    void keep_checkpoint_aside(const RunState& state);
    void keep_results_aside(const Effort& effort, const RunState& state, bool resumed);
    const std::filesystem::path& kept_path();

    std::filesystem::path path_;
    bool overwrite_;
    Warn warn_;

    /// The checkpoint that is there, if any, may be replaced.
    bool owns_checkpoint_ = false;
    bool checkpoints_fail_ = false;
    std::filesystem::path kept_path_;
    std::optional<RunState> kept_checkpoint_;
};

}  // namespace flawcast::runs
