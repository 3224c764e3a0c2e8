#pragma once

#include <atomic>

namespace flawcast::cli {

/// The signals by which users and batch systems end a job then only set the flag that is returned, which is
/// meant for RunOptions::stop. A second Ctrl-C ends the program at once.
const std::atomic<bool>& stop_on_signals();

}  // namespace flawcast::cli
