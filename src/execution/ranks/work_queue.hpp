#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>

#include "base/estimate.hpp"
#include "execution/ranks/communicator.hpp"

namespace flawcast::execution {

/// When a deal is closed before all its work has been handed out. At least one piece always is.
struct Closing {
    double time = infinity;
    const std::atomic<bool>* stop = nullptr;
    /// Neither of those counts before this time.
    double not_before = 0;
};

/// Hands the positions first, ..., last - 1 to whichever thread of whichever rank is free, in order. All that
/// is handed out gets done, so whenever the deal is closed, the work done is one unbroken range.
///
/// Rank 0 holds the counter. Its own threads take one position at a time, and one more thread answers the
/// other ranks, each of which asks for as much as it can do in a fraction of a second.
class Deal {
public:
    /// The relative cost of all the positions before this one.
    using CostBefore = std::function<std::uint64_t(std::uint64_t)>;

    /// All ranks must just have made an exchange, so that none can be missing. Rank 0's closing time rules.
    Deal(Team& team, std::uint64_t first, std::uint64_t last, const Closing& closing, CostBefore cost_before);
    ~Deal();
    Deal(const Deal&) = delete;
    Deal& operator=(const Deal&) = delete;

    /// Threads may call it at the same time.
    std::optional<std::uint64_t> next();
    /// Closes the deal. Rank 0 waits until the others know; its result is the first position not handed out.
    std::uint64_t finish();

private:
    struct Hand {
        std::uint64_t first = 0;
        std::uint64_t last = 0;

        bool empty() const { return first == last; }
    };

    struct Request {
        std::uint64_t most_cost = 0;
        std::uint64_t least_count = 1;
        bool close = false;
    };

    bool is_stopped() const;
    Hand take(const Request& request);
    void answer_requests();
    Bytes ask(const Request& request);
    void fetch_hand();

    Team& team_;
    std::uint64_t first_;
    std::uint64_t last_;
    Closing closing_;
    CostBefore cost_before_;

    // On rank 0.
    std::atomic<std::uint64_t> position_;
    std::atomic<bool> closed_ = false;
    std::thread dealer_;

    // On the other ranks.
    std::mutex mutex_;
    Hand hand_;
    double hand_size_ = 0;
    double hand_cost_ = 0;
    double hand_time_ = 0;
    bool dismissed_ = false;
};

}  // namespace flawcast::execution
