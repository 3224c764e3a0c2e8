// How long work is broken off, and shows that it is alive, wherever it happens to be.
//
// All heavy work passes through a few functions: a Machine's run, the recording and compiling of a formula,
// the filling of a table. Each of those calls heed_stop(), so a model or a method needs no check of its own.
// It only has to let the exception through. A long loop that uses none of them calls heed_stop() itself.
#pragma once

#include <cstdint>
#include <exception>

namespace flawcast {

/// Thrown by a Watcher to break off the work. It is caught by whoever set that watcher.
class Interrupted : public std::exception {
public:
    const char* what() const noexcept override { return "the work was stopped"; }
};

class Watcher {
public:
    virtual ~Watcher() = default;

    /// Called every few milliseconds by each thread that works under it, with the count of what that thread
    /// has done since its last call. It may throw.
    virtual void look(std::uint64_t work) = 0;
};

/// While this lives, the thread works under that watcher, or under none if it is null.
class Watching {
public:
    explicit Watching(Watcher* watcher);
    ~Watching();
    Watching(const Watching&) = delete;
    Watching& operator=(const Watching&) = delete;

    /// This thread's watcher, to be handed on to the threads that help it.
    static Watcher* current();

private:
    Watcher* outer_;
};

/// Lets this thread's watcher look, if it is time to. It takes a few nanoseconds. `work` is added to the
/// count that is shown as progress.
void heed_stop(std::uint64_t work = 0);

}  // namespace flawcast
