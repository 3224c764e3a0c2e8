// All that this layer asks of MPI: messages of bytes between numbered ranks.
#pragma once

#include <cstddef>
#include <optional>

#include "base/bytes.hpp"

namespace flawcast::execution {

/// Messages from one rank to another on one channel arrive in the order in which they were sent.
enum class Channel { reduction, request, grant };

struct Message {
    std::size_t from = 0;
    Bytes bytes;
};

/// Any thread may use it, but only one at a time.
class Network {
public:
    virtual ~Network() = default;

    virtual std::size_t rank() const = 0;
    virtual std::size_t size() const = 0;

    /// May wait until the other rank asks for the message.
    virtual void send(std::size_t to, Channel channel, const Bytes& bytes) = 0;
    /// The next message from that rank, or from any, if one has arrived.
    virtual std::optional<Message> poll(std::optional<std::size_t> from, Channel channel) = 0;

    Message receive(std::size_t from, Channel channel);
};

/// Lets a little time pass in a wait that began at `since`. MPI's own waits spin, which would take a core
/// from the ranks being waited for wherever ranks share cores.
void idle(double since);

}  // namespace flawcast::execution
