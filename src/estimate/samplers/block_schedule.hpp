// How draws are divided into blocks: 64 blocks of 64, then 32 of each doubled size, up to 65,536.
//
// Small first blocks give a short run enough replicates for its error; large later ones let quasi-random
// points converge and keep overheads low. The sizes do not depend on the length of the run, so a run can be
// extended.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

namespace flawcast::estimate {

inline constexpr std::uint64_t smallest_block = 64;
inline constexpr std::uint64_t blocks_per_size = 32;
inline constexpr std::uint64_t most_doublings = 10;

constexpr std::uint64_t doublings_before(std::uint64_t block) {
    return std::clamp<std::uint64_t>(block / blocks_per_size, 1, most_doublings + 1) - 1;
}

constexpr std::uint64_t block_size(std::uint64_t block) { return smallest_block << doublings_before(block); }

/// The number of draws in blocks 0, ..., block - 1.
constexpr std::uint64_t samples_before(std::uint64_t block) {
    return (block - doublings_before(block) * blocks_per_size) * block_size(block);
}

/// The block that holds a draw; also the number of whole blocks in that many draws.
constexpr std::uint64_t block_of(std::uint64_t draw) {
    const std::uint64_t doublings = std::min<std::uint64_t>(
        std::bit_width(draw / (2 * blocks_per_size * smallest_block)), most_doublings);
    return doublings * blocks_per_size + draw / (smallest_block << doublings);
}

}  // namespace flawcast::estimate
