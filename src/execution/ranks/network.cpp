#include "execution/ranks/network.hpp"

#include <algorithm>
#include <thread>

#include "execution/clock.hpp"

namespace flawcast::execution {

Message Network::receive(std::size_t from, Channel channel) {
    for (const double start = now();; idle(start)) {
        if (auto message = poll(from, channel)) {
            return std::move(*message);
        }
    }
}

void idle(double since) {
    constexpr double shortest_sleep = 20e-6;
    constexpr double longest_sleep = 1e-3;
    // Sleeping for a small part of the time waited so far lengthens no wait by more than that part.
    const double sleep = (now() - since) / 16;
    if (sleep < shortest_sleep) {
        std::this_thread::yield();
    } else {
        std::this_thread::sleep_for(std::chrono::duration<double>(std::min(sleep, longest_sleep)));
    }
}

}  // namespace flawcast::execution
