#include "base/stop.hpp"

#include <ctime>
#include <utility>

namespace flawcast {
namespace {

struct ThreadWatch {
    Watcher* watcher = nullptr;
    std::uint64_t work = 0;
    /// The clock's nanoseconds at the last look that let the work go on; negative if a look is due.
    long last_look = -1;
};

thread_local ThreadWatch thread_watch;

}  // namespace

Watching::Watching(Watcher* watcher) : outer_(std::exchange(thread_watch.watcher, watcher)) {
    thread_watch.last_look = -1;
}

Watching::~Watching() { thread_watch.watcher = outer_; }

Watcher* Watching::current() { return thread_watch.watcher; }

void heed_stop(std::uint64_t work) {
    ThreadWatch& watch = thread_watch;
    if (watch.watcher == nullptr) {
        return;
    }
    watch.work += work;
    // This clock ticks every few milliseconds, and reading it is a load from memory.
    timespec time{};
    clock_gettime(CLOCK_MONOTONIC_COARSE, &time);
    if (time.tv_nsec != watch.last_look) {
        watch.watcher->look(std::exchange(watch.work, 0));
        watch.last_look = time.tv_nsec;
    }
}

}  // namespace flawcast
