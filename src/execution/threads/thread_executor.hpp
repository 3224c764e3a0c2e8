#pragma once

#include "execution/executor.hpp"
#include "execution/threads/thread_pool.hpp"

namespace flawcast::execution {

/// Runs every stage to its end on this process's threads. Any thread may call it, from within its work too.
class ThreadExecutor final : public Executor {
public:
    explicit ThreadExecutor(std::size_t threads) : pool_(threads) {}

    JobResult run(const std::string& stage, const BlockJob& job) override;
    MapResult map(const std::string& stage, std::size_t count, const Item& item) override;
    Executor& local() override { return *this; }
    void for_each(std::size_t count, const std::function<void(std::size_t)>& body) override;

    ThreadPool& pool() { return pool_; }

private:
    ThreadPool pool_;
};

}  // namespace flawcast::execution
