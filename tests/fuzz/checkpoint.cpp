#include "base/checksum.hpp"
#include "harness.hpp"
#include "runs/state.hpp"

// The input is tried as it is, and then with a right checksum, so that the parser behind that is reached.
void flawcast::fuzz::exercise(std::string_view bytes) {
    Bytes state(bytes.begin(), bytes.end());
    unless_refused([&] { runs::decode_state(state, "checkpoint"); });
    if (state.size() > sizeof(std::uint64_t)) {
        const std::size_t content = state.size() - sizeof(std::uint64_t);
        const std::uint64_t sum = checksum({state.data(), content});
        std::memcpy(state.data() + content, &sum, sizeof sum);
        runs::decode_state(state, "checkpoint");
    }
}
