#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace flawcast::execution {

/// The cores that this process may use, after any binding by a launcher.
std::size_t available_cores();

/// This process's threads. Calls may nest: a thread that waits for inner work never takes up outer work.
class ThreadPool {
public:
    /// 0 threads means all available cores; more than those is allowed.
    explicit ThreadPool(std::size_t threads);
    ~ThreadPool();
    ThreadPool(const ThreadPool&) = delete;
    ThreadPool& operator=(const ThreadPool&) = delete;

    std::size_t size() const { return size_; }

    /// Calls `body` for 0, ..., count - 1, and passes on the first exception.
    void for_each(std::size_t count, const std::function<void(std::size_t)>& body);

    /// Inside a body: a number below size() that no other running thread has.
    static std::size_t thread_index();

private:
    struct Arena;
    std::size_t size_;
    std::unique_ptr<Arena> arena_;
};

}  // namespace flawcast::execution
