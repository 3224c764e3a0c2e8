#include "execution/ranks/work_queue.hpp"

#include <algorithm>

#include "execution/clock.hpp"

namespace flawcast::execution {

namespace {

/// Short enough to save the run in the second that mpirun allows between SIGTERM and SIGKILL.
constexpr double seconds_per_hand = 0.2;
/// In a very large team the hands grow instead, to keep within what one thread answers with ease.
constexpr double requests_per_second = 20'000;
/// How much faster requests may come while hands shrink at the end of a deal.
constexpr double closing_rush = 4;
/// A hand that idle threads snapped up says little about the rank's speed.
constexpr double fastest_hand_growth = 4;

}  // namespace

Deal::Deal(Team& team, std::uint64_t first, std::uint64_t last, const Closing& closing,
           CostBefore cost_before)
    : team_(team),
      first_(first),
      last_(last),
      closing_(closing),
      cost_before_(std::move(cost_before)),
      position_(first) {
    if (team_.rank() == 0 && team_.size() > 1) {
        dealer_ = std::thread([this] { answer_requests(); });
    }
}

Deal::~Deal() { finish(); }

std::optional<std::uint64_t> Deal::next() {
    if (team_.rank() == 0) {
        const Hand hand = take({});
        return hand.empty() ? std::nullopt : std::optional(hand.first);
    }
    const std::scoped_lock lock(mutex_);
    if (hand_.empty() && !dismissed_) {
        fetch_hand();
    }
    return hand_.empty() ? std::nullopt : std::optional(hand_.first++);
}

std::uint64_t Deal::finish() {
    closed_ = true;
    if (dealer_.joinable()) {
        dealer_.join();
    }
    if (team_.rank() != 0 && !dismissed_) {
        ask({.close = true});
        dismissed_ = true;
    }
    return position_;
}

bool Deal::is_stopped() const {
    return closing_.stop != nullptr && *closing_.stop && now() >= closing_.not_before;
}

Deal::Hand Deal::take(const Request& request) {
    const bool is_over = is_stopped() || now() >= std::max(closing_.time, closing_.not_before);
    std::uint64_t first = position_;
    while (first < last_ && !((closed_ || is_over) && first > first_)) {
        // Hands shrink as the end nears, so that all ranks get there together.
        const std::uint64_t left = last_ - first;
        std::uint64_t count = request.most_cost == 0 ? 1
                                                     : std::clamp(left / (2 * team_.size()),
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

void Deal::answer_requests() {
    Network& network = team_.network();
    double last_request = now();
    for (std::size_t working = team_.size() - 1; working > 0;) {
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
        const Hand hand = request.close ? Hand{} : take(request);
        ByteWriter out;
        out.put(hand.first);
        out.put(hand.last);
        network.send(message->from, Channel::grant, out.take());
        working -= hand.empty() ? 1 : 0;
    }
}

Bytes Deal::ask(const Request& request) {
    ByteWriter out;
    out.put(request.most_cost);
    out.put(request.least_count);
    out.put<std::uint8_t>(request.close ? 1 : 0);
    team_.network().send(0, Channel::request, out.take());
    return team_.network().receive(0, Channel::grant).bytes;
}

void Deal::fetch_hand() {
    const double elapsed = now() - hand_time_;
    const auto scaled = [&](double last_hand, double seconds) {
        return static_cast<std::uint64_t>(last_hand * std::min(fastest_hand_growth, seconds / elapsed));
    };
    const double request_spacing = static_cast<double>(team_.size()) / requests_per_second;
    const Bytes grant = ask({scaled(hand_cost_, std::max(seconds_per_hand, request_spacing)),
                             1 + scaled(hand_size_, request_spacing / closing_rush), is_stopped()});
    ByteReader in(grant);
    hand_.first = in.get<std::uint64_t>();
    hand_.last = in.get<std::uint64_t>();
    hand_size_ = static_cast<double>(hand_.last - hand_.first);
    hand_cost_ = static_cast<double>(cost_before_(hand_.last) - cost_before_(hand_.first));
    hand_time_ = now();
    dismissed_ = hand_.empty();
}

}  // namespace flawcast::execution
