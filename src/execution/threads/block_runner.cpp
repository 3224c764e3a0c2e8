#include "execution/threads/block_runner.hpp"

#include <algorithm>
#include <atomic>
#include <thread>

#include "base/checksum.hpp"
#include "base/contract.hpp"
#include "execution/clock.hpp"

namespace flawcast::execution {

namespace {

/// A round shorter than this is over before other threads have woken and their tallies have been merged.
constexpr double shortest_parallel_round = 100e-6;

}  // namespace

std::uint64_t Tally::fingerprint(std::span<const std::uint8_t> /*stored*/) const {
    return checksum(saved(*this));
}

Bytes saved(const Tally& tally) {
    ByteWriter out;
    tally.save(out);
    return out.take();
}

void merge_saved(std::span<const std::uint8_t> bytes, Tally& tally) {
    ByteReader in(bytes);
    tally.merge(in);
    ByteReader::require(in.at_end());
}

BlockRunner::BlockRunner(const BlockJob& job, ThreadPool& pool)
    : job_(job), pool_(pool), lanes_(pool.size()) {}

void BlockRunner::run(std::uint64_t first, std::uint64_t last, const Source& next, Tally& total) {
    FLAWCAST_EXPECT(first <= last);
    const auto cost = static_cast<double>(job_.cost_before(last) - job_.cost_before(first));
    const bool is_short = cost * seconds_per_cost_ < shortest_parallel_round;
    const std::size_t threads = is_short ? 1 : std::min<std::uint64_t>(pool_.size(), last - first);
    const auto caller = std::this_thread::get_id();
    const double start = now();

    std::atomic<bool> failed = false;
    std::uint64_t callers_cost = 0;
    pool_.for_each(threads, [&](std::size_t) {
        FLAWCAST_EXPECT(ThreadPool::thread_index() < lanes_.size());
        Lane& lane = lanes_[ThreadPool::thread_index()];
        const bool is_caller = std::this_thread::get_id() == caller;
        try {
            for (auto block = next(); block && !failed; block = next()) {
                if (is_caller) {
                    callers_cost += job_.cost_before(*block + 1) - job_.cost_before(*block);
                } else if (!lane.tally) {
                    lane.tally = job_.empty_tally();
                }
                add_block(*block, lane, is_caller ? total : *lane.tally);
            }
        } catch (...) {
            failed = true;
            throw;
        }
    });
    if (callers_cost > 0) {
        seconds_per_cost_ = (now() - start) / static_cast<double>(callers_cost);
    }
    collect(total);
}

void BlockRunner::add_block(std::uint64_t block, Lane& lane, Tally& tally) {
    if (!lane.worker) {
        lane.worker = job_.worker();
    }
    lane.worker->add_block(block, tally);
    // Block 0 is handed out before any other, so the tally held nothing else.
    if (block == 0 && !first_block_) {
        first_block_ = job_.empty_tally();
        merge_saved(saved(tally), *first_block_);
    }
}

void BlockRunner::collect(Tally& total) {
    std::vector<std::unique_ptr<Tally>> parts;
    for (Lane& lane : lanes_) {
        if (lane.tally) {
            parts.push_back(std::move(lane.tally));
        }
    }
    while (parts.size() > 1) {
        const std::size_t kept = (parts.size() + 1) / 2;
        pool_.for_each(parts.size() - kept,
                       [&](std::size_t i) { merge_saved(saved(*parts[kept + i]), *parts[i]); });
        parts.resize(kept);
    }
    if (!parts.empty()) {
        merge_saved(saved(*parts.front()), total);
    }
}

double BlockRunner::seconds_for(std::uint64_t block) const {
    return seconds_per_cost_ * static_cast<double>(job_.cost_before(block + 1) - job_.cost_before(block));
}

std::uint64_t BlockRunner::fingerprint(std::span<const std::uint8_t> stored) {
    if (!first_block_) {
        auto tally = job_.empty_tally();
        job_.worker()->add_block(0, *tally);
        first_block_ = std::move(tally);
    }
    return first_block_->fingerprint(stored);
}

}  // namespace flawcast::execution
