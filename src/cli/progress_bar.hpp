#pragma once

#include <string>

#include "flawcast/run.hpp"

namespace flawcast::cli {

/// Bar, count, rate, time left and running estimate in at most `width` columns; what does not fit is left
/// out.
std::string progress_line(const Progress& progress, std::size_t width);

/// Shows a run's progress on standard error if that is a terminal, and its notes and warnings in any case.
class ProgressBar {
public:
    /// Sets the options' callbacks, so it must outlive the run. Its end wipes the bar.
    /// If `quiet`, it shows the warnings alone.
    explicit ProgressBar(RunOptions& options, bool quiet = false);
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

private:
    void draw(const Progress& progress);
    void say(const std::string& line);
    void wipe();

    bool drawn_ = false;
};

}  // namespace flawcast::cli
