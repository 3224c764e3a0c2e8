#pragma once

#include <atomic>
#include <functional>

namespace flawcast {

/// Calls `work`, and breaks off any `check`, `assess` or fit inside it soon after `stop` becomes true.
/// Returns false if it did. `run` and `plan` heed RunOptions::stop instead, and keep what they have.
bool unless_stopped(const std::atomic<bool>& stop, const std::function<void()>& work);

}  // namespace flawcast
