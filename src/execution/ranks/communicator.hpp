#pragma once

#include <functional>
#include <memory>

#include "execution/ranks/network.hpp"

namespace flawcast::execution {

/// The ranks of a run. All of them must make the same calls in the same order.
///
/// Every exchange is one reduction, and a reduction can carry an error in place of a value. So a rank that
/// has failed can always answer whichever exchange the others have reached, and all then throw.
class Communicator {
public:
    /// Joins the values of two neighbouring ranges of ranks.
    using Combine = std::function<Bytes(Bytes lower, const Bytes& higher)>;

    /// Without a network, this process is the only rank.
    explicit Communicator(std::unique_ptr<Network> network = nullptr) : network_(std::move(network)) {}

    std::size_t rank() const { return network_ ? network_->rank() : 0; }
    std::size_t size() const { return network_ ? network_->size() : 1; }
    Network& network() { return *network_; }

    /// Combines the ranks' values up a binomial tree, and hands the result back down it to all.
    Bytes all_reduce(Bytes mine, const Combine& combine);
    /// Returns rank 0's value. The other ranks should pass nothing.
    Bytes broadcast(Bytes value);
    /// Returns every rank's value, end to end in order of rank.
    Bytes concatenate(Bytes mine);

    /// Runs `work`. If it throws on any rank, all throw the error of the lowest such rank.
    void together(const std::function<void()>& work);

private:
    /// The last byte of a message says what the rest is.
    enum class Content : std::uint8_t { value, input_error, other_error };

    Bytes exchange(Bytes message, const Combine& combine);
    Bytes join(Bytes lower, Bytes higher, const Combine& combine) const;
    /// The exception that is being handled, as a message.
    Bytes present_error() const;

    std::unique_ptr<Network> network_;
    bool error_is_shared_ = false;
};

}  // namespace flawcast::execution
