#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "execution/executor.hpp"
#include "execution/threads/thread_pool.hpp"

namespace flawcast::execution {

/// One job's blocks on this process's threads. Each thread makes its worker once, when it first gets a block.
class BlockRunner {
public:
    /// The next block to do, or nothing when the round is over. Threads call it at the same time.
    using Source = std::function<std::optional<std::uint64_t>()>;

    BlockRunner(const BlockJob& job, ThreadPool& pool);

    /// Adds the source's blocks to `total`. They all lie in first, ..., last - 1. After an exception,
    /// `total` may hold parts of blocks.
    void run(std::uint64_t first, std::uint64_t last, const Source& next, Tally& total);

    /// How long that block should take, by this thread's last round; infinite before the first.
    double seconds_for(std::uint64_t block) const;

    /// That of the tally of block 0 alone, which is drawn now if it has not been.
    std::uint64_t fingerprint(std::span<const std::uint8_t> stored = {});

private:
    struct Lane {
        std::unique_ptr<BlockWorker> worker;
        /// What this thread has added in the present round, unless it adds straight to the total.
        std::unique_ptr<Tally> tally;
    };

    void add_block(std::uint64_t block, Lane& lane, Tally& tally);
    void collect(Tally& total);

    const BlockJob& job_;
    ThreadPool& pool_;
    std::vector<Lane> lanes_;
    std::unique_ptr<Tally> first_block_;
    double seconds_per_cost_ = infinity;
};

}  // namespace flawcast::execution
