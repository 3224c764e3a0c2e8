#include "analysis/solve/solution.hpp"
#include "base/checksum.hpp"
#include "harness.hpp"
#include "runs/state.hpp"

namespace {

/// A finished item is a register's row or its solution.
void read_items(const flawcast::execution::Journal& journal) {
    for (const auto& [stage, items] : journal.maps) {
        for (const auto& [index, item] : items) {
            const flawcast::Bytes& bytes = item.bytes;
            flawcast::fuzz::unless_refused([&] { flawcast::analysis::CaseResult::load(bytes); });
            flawcast::fuzz::unless_refused([&] { flawcast::analysis::Solution::load(bytes); });
        }
    }
}

}  // namespace

// The input is tried as it is, and then with a right checksum, so that the parser behind that is reached.
void flawcast::fuzz::exercise(std::string_view bytes) {
    Bytes state(bytes.begin(), bytes.end());
    unless_refused([&] { runs::decode_state(state, "checkpoint"); });
    if (state.size() > sizeof(std::uint64_t)) {
        const std::size_t content = state.size() - sizeof(std::uint64_t);
        const std::uint64_t sum = checksum({state.data(), content});
        std::memcpy(state.data() + content, &sum, sizeof sum);
        read_items(runs::decode_state(state, "checkpoint").journal);
    }
}
