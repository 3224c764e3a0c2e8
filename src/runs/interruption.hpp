// The start of a run, which can be stopped before there is anything to estimate or to save.
#pragma once

#include <optional>
#include <string>

#include "execution/run_executor.hpp"
#include "flawcast/run.hpp"
#include "study/study.hpp"

namespace flawcast::runs {

/// Passes an executor's progress on to the caller, on rank 0 alone.
execution::Supervisor::Show progress_display(const RunOptions& options,
                                             const execution::Communicator& communicator);

/// Checking every row of a long register takes a while, so it heeds a signal and the time limit too.
struct StudyReading {
    /// Nothing if the reading was broken off.
    std::optional<study::Study> study;
    execution::Ending ending = execution::Ending::finished;
};

/// `start` is the time from which `analysis.max_time` counts. Every rank makes this call.
StudyReading read_in_time(const study::Source& source, const RunOptions& options, double start,
                          execution::Communicator& communicator);

/// Results that hold no estimate, and say why.
results::Tree results_of_nothing(const std::string& command, execution::Ending ending);

}  // namespace flawcast::runs
