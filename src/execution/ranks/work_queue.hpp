#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>

#include "base/estimate.hpp"
#include "execution/ranks/communicator.hpp"

namespace flawcast::execution {

/// When a queue is closed before all its work has been handed out. The first position is always handed out.
struct Cutoff {
    double time = infinity;
    const std::atomic<bool>* stop = nullptr;
    /// Neither the time nor the flag closes the queue before this time.
    double not_before = 0;
};

/// Hands out the positions first, ..., last - 1 in order, to whichever thread of whichever rank is free. All
/// that is handed out gets done, so the work done is one unbroken range whenever the queue is closed.
///
/// Rank 0 holds the counter, and its own threads take one position at a time. One more thread there serves
/// the other ranks, each of which asks for a chunk that it can do in a fraction of a second.
class WorkQueue {
public:
    /// The relative cost of all the positions before this one.
    using CostBefore = std::function<std::uint64_t(std::uint64_t)>;

    /// A rank that had failed would be waited for in vain, so all must just have made an exchange. The time
    /// of rank 0's cutoff holds for all.
    WorkQueue(Communicator& communicator, std::uint64_t first, std::uint64_t last, const Cutoff& cutoff,
              CostBefore cost_before);
    ~WorkQueue();
    WorkQueue(const WorkQueue&) = delete;
    WorkQueue& operator=(const WorkQueue&) = delete;

    /// Threads may call it at the same time.
    std::optional<std::uint64_t> next();
    /// Closes the queue. Rank 0 waits until the others know; its result is the first position not handed out.
    std::uint64_t finish();

private:
    struct Chunk {
        std::uint64_t first = 0;
        std::uint64_t last = 0;

        bool empty() const { return first == last; }
    };

    /// A rank asks for at most so much cost, or with `close` for an end to all handing out.
    struct Request {
        std::uint64_t most_cost = 0;
        std::uint64_t least_count = 1;
        bool close = false;
    };

    bool is_stopped() const;
    Chunk take(const Request& request);
    void answer_requests();
    Bytes ask(const Request& request);
    void fetch_chunk();

    Communicator& communicator_;
    std::uint64_t first_;
    std::uint64_t last_;
    Cutoff cutoff_;
    CostBefore cost_before_;

    // On rank 0.
    std::atomic<std::uint64_t> position_;
    std::atomic<bool> closed_ = false;
    std::thread server_;

    // On the other ranks.
    std::mutex mutex_;
    Chunk chunk_;
    double chunk_size_ = 0;
    double chunk_cost_ = 0;
    double chunk_time_ = 0;
    bool is_drained_ = false;
};

}  // namespace flawcast::execution
