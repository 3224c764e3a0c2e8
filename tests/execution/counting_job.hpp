// A job whose right answer is known: block b adds 1 to a count and (b + 1)^2 to a sum.
#pragma once

#include <atomic>
#include <functional>
#include <thread>

#include "base/stop.hpp"
#include "execution/executor.hpp"

namespace flawcast::execution::testing {

struct SquareSum final : Tally {
    std::uint64_t blocks = 0;
    std::uint64_t sum = 0;

    void save(ByteWriter& out) const override {
        out.put(blocks);
        out.put(sum);
    }
    void merge(ByteReader& in) override {
        blocks += in.get<std::uint64_t>();
        sum += in.get<std::uint64_t>();
    }
};

inline const SquareSum& sums(const Tally& tally) { return dynamic_cast<const SquareSum&>(tally); }

constexpr std::uint64_t sum_of_squares(std::uint64_t n) { return n * (n + 1) * (2 * n + 1) / 6; }

/// The tally is that of blocks 0, ..., n - 1, each once.
inline bool holds_first(const JobResult& result, std::uint64_t n) {
    return sums(*result.tally).blocks == n && sums(*result.tally).sum == sum_of_squares(n);
}

struct CountingJob final : BlockJob {
    explicit CountingJob(std::uint64_t blocks) : length(blocks) {}

    std::uint64_t length;
    /// If above 0, the job instead ends at the first multiple of ten blocks whose sum reaches this.
    std::uint64_t target = 0;
    std::uint64_t factor = 1;
    std::function<void(std::uint64_t block)> on_block;

    mutable std::atomic<std::uint64_t> blocks_run = 0;
    mutable std::atomic<std::uint64_t> workers_made = 0;

    struct Worker final : BlockWorker {
        explicit Worker(const CountingJob& owner) : job(owner) {}
        const CountingJob& job;

        void add_block(std::uint64_t block, Tally& tally) override {
            if (job.on_block) {
                job.on_block(block);
            }
            ++job.blocks_run;
            dynamic_cast<SquareSum&>(tally).blocks += 1;
            dynamic_cast<SquareSum&>(tally).sum += job.factor * (block + 1) * (block + 1);
        }
    };

    std::unique_ptr<Tally> empty_tally() const override { return std::make_unique<SquareSum>(); }
    std::unique_ptr<BlockWorker> worker() const override {
        ++workers_made;
        return std::make_unique<Worker>(*this);
    }
    std::uint64_t next_stop(std::uint64_t done) const override {
        return has_fixed_length() ? length : (std::max<std::uint64_t>(done, 1) + 9) / 10 * 10;
    }
    bool is_finished(std::uint64_t /*done*/, const Tally& tally) const override {
        return sums(tally).sum >= target;
    }
    bool has_fixed_length() const override { return target == 0; }
    JobProgress progress(const Tally& tally) const override { return {sums(tally).blocks, length}; }
};

/// Stands for a model that takes too long to wait for.
inline void work_for_ever() {
    while (true) {
        heed_stop(1);
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

/// An item that runs a job of index + 1 blocks, and returns its tally.
inline Bytes counting_item(std::size_t index, Executor& local) {
    ByteWriter out;
    local.run("inner", CountingJob(index + 1)).tally->save(out);
    return out.take();
}

inline bool holds_counting_items(const MapResult& result, std::size_t count) {
    bool sound = result.items.size() == count;
    for (std::size_t index = 0; sound && index < count; ++index) {
        ByteReader in(result.items[index]);
        sound = in.get<std::uint64_t>() == index + 1 && in.get<std::uint64_t>() == sum_of_squares(index + 1);
    }
    return sound;
}

}  // namespace flawcast::execution::testing
