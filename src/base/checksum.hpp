// Finds accidental damage to saved bytes. It is part of the file formats, so it can never change.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>

#include "base/hash.hpp"

namespace flawcast {

/// For content that comes in pieces, all but the last of them whole words. The sum starts as the total size.
inline std::uint64_t add_to_checksum(std::uint64_t sum, std::span<const std::uint8_t> piece) {
    for (std::size_t start = 0; start < piece.size(); start += sizeof sum) {
        std::uint64_t word = 0;
        std::memcpy(&word, &piece[start], std::min(sizeof word, piece.size() - start));
        sum = hash(sum, word);
    }
    return sum;
}

inline std::uint64_t checksum(std::span<const std::uint8_t> bytes) {
    return add_to_checksum(bytes.size(), bytes);
}

}  // namespace flawcast
