#include "execution/ranks/communicator.hpp"

#include <stdexcept>
#include <string>

#include <fmt/format.h>

#include "base/contract.hpp"

namespace flawcast::execution {

namespace {

Bytes keep_lower(Bytes lower, const Bytes& /*higher*/) { return lower; }

}  // namespace

Bytes Communicator::all_reduce(Bytes mine, const Combine& combine) {
    if (!network_) {
        return mine;
    }
    mine.push_back(static_cast<std::uint8_t>(Content::value));
    return exchange(std::move(mine), combine);
}

Bytes Communicator::broadcast(Bytes value) { return all_reduce(std::move(value), keep_lower); }

Bytes Communicator::concatenate(Bytes mine) {
    return all_reduce(std::move(mine), [](Bytes lower, const Bytes& higher) {
        lower.insert(lower.end(), higher.begin(), higher.end());
        return lower;
    });
}

void Communicator::together(const std::function<void()>& work) {
    error_is_shared_ = false;
    try {
        work();
    } catch (...) {
        if (network_ && !error_is_shared_) {
            exchange(present_error(), keep_lower);
        }
        throw;
    }
    broadcast({});
}

Bytes Communicator::exchange(Bytes message, const Combine& combine) {
    // A rank's children are those that differ from it in one bit below its lowest set bit.
    std::size_t bit = 1;
    for (; bit < size() && (rank() & bit) == 0; bit *= 2) {
        if (rank() + bit < size()) {
            message =
                join(std::move(message), network_->receive(rank() + bit, Channel::reduction).bytes, combine);
        }
    }
    if (rank() != 0) {
        network_->send(rank() - bit, Channel::reduction, message);
        message = network_->receive(rank() - bit, Channel::reduction).bytes;
    }
    for (bit /= 2; bit > 0; bit /= 2) {
        if (rank() + bit < size()) {
            network_->send(rank() + bit, Channel::reduction, message);
        }
    }

    FLAWCAST_EXPECT(!message.empty());
    const auto content = static_cast<Content>(message.back());
    message.pop_back();
    error_is_shared_ = content != Content::value;
    if (content == Content::input_error) {
        throw InputError(std::string(message.begin(), message.end()));
    }
    if (content == Content::other_error) {
        throw std::runtime_error(std::string(message.begin(), message.end()));
    }
    return message;
}

Bytes Communicator::join(Bytes lower, Bytes higher, const Combine& combine) const {
    constexpr auto value = static_cast<std::uint8_t>(Content::value);
    if (lower.back() != value) {
        return lower;
    }
    if (higher.back() != value) {
        return higher;
    }
    lower.pop_back();
    higher.pop_back();
    try {
        Bytes joined = combine(std::move(lower), higher);
        joined.push_back(value);
        return joined;
    } catch (...) {
        return present_error();
    }
}

Bytes Communicator::present_error() const {
    Content content = Content::other_error;
    std::string text;
    try {
        throw;
    } catch (const InputError& error) {
        content = Content::input_error;
        text = error.what();
    } catch (const std::exception& error) {
        text = error.what();
    } catch (...) {
        text = "an unknown error";
    }
    if (rank() != 0) {
        text = fmt::format("on rank {}: {}", rank(), text);
    }
    Bytes message(text.begin(), text.end());
    message.push_back(static_cast<std::uint8_t>(content));
    return message;
}

}  // namespace flawcast::execution
