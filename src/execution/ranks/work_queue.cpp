#include "execution/ranks/work_queue.hpp"

#include <algorithm>

#include "base/contract.hpp"
#include "execution/clock.hpp"

namespace flawcast::execution {

namespace {

/// Short enough to save the run in the second that mpirun allows between SIGTERM and SIGKILL.
constexpr double seconds_per_chunk = 0.2;
/// In a very large run the chunks grow instead, to keep within what one thread answers with ease.
constexpr double requests_per_second = 20'000;
/// How much faster requests may come while chunks shrink at the end of the queue.
constexpr double final_request_rate = 4;
/// A chunk that idle threads snapped up says little about the rank's speed.
constexpr double fastest_chunk_growth = 4;

}  // namespace

WorkQueue::WorkQueue(Communicator& communicator, std::uint64_t first, std::uint64_t last,
                     const Cutoff& cutoff, CostBefore cost_before)
    : communicator_(communicator),
      first_(first),
      last_(last),
      cutoff_(cutoff),
      cost_before_(std::move(cost_before)),
      position_(first) {
    FLAWCAST_EXPECT(first <= last);
    if (communicator_.rank() == 0 && communicator_.size() > 1) {
        server_ = std::thread([this] { answer_requests(); });
    }
}

WorkQueue::~WorkQueue() { finish(); }

std::optional<std::uint64_t> WorkQueue::next() {
    if (communicator_.rank() == 0) {
        const Chunk chunk = take({});
        return chunk.empty() ? std::nullopt : std::optional(chunk.first);
    }
    const std::scoped_lock lock(mutex_);
    if (chunk_.empty() && !is_drained_) {
        fetch_chunk();
    }
    return chunk_.empty() ? std::nullopt : std::optional(chunk_.first++);
}

std::uint64_t WorkQueue::finish() {
    closed_ = true;
    if (server_.joinable()) {
        server_.join();
    }
    if (communicator_.rank() != 0 && !is_drained_) {
        ask({.close = true});
        is_drained_ = true;
    }
    return position_;
}

bool WorkQueue::is_stopped() const {
    return cutoff_.stop != nullptr && *cutoff_.stop && now() >= cutoff_.not_before;
}

WorkQueue::Chunk WorkQueue::take(const Request& request) {
    const bool is_over = is_stopped() || now() >= std::max(cutoff_.time, cutoff_.not_before);
    std::uint64_t first = position_;
    while (first < last_ && !((closed_ || is_over) && first > first_)) {
        // Chunks shrink as the end nears, so that all ranks get there together.
        const std::uint64_t left = last_ - first;
        std::uint64_t count = request.most_cost == 0 ? 1
                                                     : std::clamp(left / (2 * communicator_.size()),
                                                                  std::min(request.least_count, left), left);
        while (count > 1 && cost_before_(first + count) - cost_before_(first) > request.most_cost) {
            count /= 2;
        }
        if (position_.compare_exchange_weak(first, first + count)) {
            return {first, first + count};
        }
    }
    return {};
}

void WorkQueue::answer_requests() {
    Network& network = communicator_.network();
    double last_request = now();
    for (std::size_t working = communicator_.size() - 1; working > 0;) {
        const auto message = network.poll(std::nullopt, Channel::request);
        if (!message) {
            // This thread shares its cores with those that compute, so it never spins.
            idle(last_request - 1e-3);
            continue;
        }
        last_request = now();
        ByteReader in(message->bytes);
        const Request request{in.get<std::uint64_t>(), in.get<std::uint64_t>(), in.get<std::uint8_t>() != 0};
        if (request.close) {
            closed_ = true;
        }
        const Chunk chunk = request.close ? Chunk{} : take(request);
        ByteWriter out;
        out.put(chunk.first);
        out.put(chunk.last);
        network.send(message->from, Channel::grant, out.take());
        working -= chunk.empty() ? 1 : 0;
    }
}

Bytes WorkQueue::ask(const Request& request) {
    ByteWriter out;
    out.put(request.most_cost);
    out.put(request.least_count);
    out.put<std::uint8_t>(request.close ? 1 : 0);
    communicator_.network().send(0, Channel::request, out.take());
    return communicator_.network().receive(0, Channel::grant).bytes;
}

void WorkQueue::fetch_chunk() {
    const double elapsed = now() - chunk_time_;
    const auto scaled = [&](double last_chunk, double seconds) {
        return static_cast<std::uint64_t>(last_chunk * std::min(fastest_chunk_growth, seconds / elapsed));
    };
    const double request_spacing = static_cast<double>(communicator_.size()) / requests_per_second;
    const Bytes grant = ask({scaled(chunk_cost_, std::max(seconds_per_chunk, request_spacing)),
                             1 + scaled(chunk_size_, request_spacing / final_request_rate), is_stopped()});
    ByteReader in(grant);
    chunk_.first = in.get<std::uint64_t>();
    chunk_.last = in.get<std::uint64_t>();
    FLAWCAST_EXPECT(chunk_.first <= chunk_.last && chunk_.last <= last_);
    chunk_size_ = static_cast<double>(chunk_.last - chunk_.first);
    chunk_cost_ = static_cast<double>(cost_before_(chunk_.last) - cost_before_(chunk_.first));
    chunk_time_ = now();
    is_drained_ = chunk_.empty();
}

}  // namespace flawcast::execution
