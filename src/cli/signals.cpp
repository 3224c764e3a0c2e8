#include "cli/signals.hpp"

#include <csignal>
#include <cstdint>
#include <ctime>
#include <initializer_list>

namespace flawcast::cli {

namespace {

// A signal handler can reach nothing but globals.
std::atomic<bool> stop_requested = false;
std::atomic<std::int64_t> first_interrupt_ms = 0;

/// `timeout` and some shells deliver one interrupt twice: to the process, and to its group.
constexpr std::int64_t same_interrupt_ms = 100;

void request_stop(int signal) {
    stop_requested = true;
    if (signal != SIGINT) {
        return;
    }
    timespec time{};
    clock_gettime(CLOCK_MONOTONIC, &time);
    const std::int64_t ms = time.tv_sec * 1000 + time.tv_nsec / 1'000'000;
    std::int64_t first = 0;
    if (!first_interrupt_ms.compare_exchange_strong(first, ms) && ms - first > same_interrupt_ms) {
        std::signal(SIGINT, SIG_DFL);
        std::raise(SIGINT);
    }
}

}  // namespace

const std::atomic<bool>& stop_on_signals() {
    struct sigaction action {};
    action.sa_handler = request_stop;
    action.sa_flags = SA_RESTART;
    sigemptyset(&action.sa_mask);
    // LSF sends SIGUSR2 at its time limit, and a limit on CPU time sends SIGXCPU.
    for (const int signal : {SIGINT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU}) {
        sigaction(signal, &action, nullptr);
    }
    // Under nohup, a lost terminal must not stop the run.
    if (struct sigaction inherited{};
        sigaction(SIGHUP, nullptr, &inherited) == 0 && inherited.sa_handler != SIG_IGN) {
        sigaction(SIGHUP, &action, nullptr);
    }
    return stop_requested;
}

}  // namespace flawcast::cli
