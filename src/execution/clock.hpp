#pragma once

#include <chrono>

namespace flawcast::execution {

/// Seconds since some fixed moment. Times are plain numbers so that "never" can be infinity.
inline double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace flawcast::execution
