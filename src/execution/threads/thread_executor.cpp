#include "execution/threads/thread_executor.hpp"

#include <atomic>

#include "execution/threads/block_runner.hpp"

namespace flawcast::execution {

JobResult ThreadExecutor::run(const std::string& /*stage*/, const BlockJob& job) {
    BlockRunner runner(job, pool_);
    auto total = job.empty_tally();
    std::uint64_t done = 0;
    for (std::uint64_t stop = job.next_stop(0);; stop = job.next_stop(done + 1)) {
        std::atomic<std::uint64_t> next_block = done;
        const auto next = [&]() -> std::optional<std::uint64_t> {
            const std::uint64_t block = next_block++;
            return block < stop ? std::optional(block) : std::nullopt;
        };
        runner.run(done, stop, next, *total);
        done = stop;
        if (job.has_fixed_length() || job.is_finished(done, *total)) {
            return {std::move(total), Ending::finished};
        }
    }
}

MapResult ThreadExecutor::map(const std::string& /*stage*/, std::size_t count, const Item& item) {
    MapResult result;
    result.items.resize(count);
    pool_.for_each(count, [&](std::size_t index) { result.items[index] = item(index, *this); });
    return result;
}

void ThreadExecutor::for_each(std::size_t count, const std::function<void(std::size_t)>& body) {
    pool_.for_each(count, body);
}

std::unique_ptr<Executor> make_thread_executor(std::size_t threads) {
    return std::make_unique<ThreadExecutor>(threads);
}

}  // namespace flawcast::execution
