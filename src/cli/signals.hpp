#pragma once

#include <atomic>

namespace flawcast::cli {

/// From now on SIGINT, SIGTERM and SIGUSR1 only set the flag that is returned, which is meant for
/// RunOptions::stop. A second Ctrl-C ends the program at once.
const std::atomic<bool>& stop_on_signals();

}  // namespace flawcast::cli
