// Hashes that are the same on every machine and in every release, unlike std::hash.
#pragma once

#include <cstdint>
#include <string_view>

namespace flawcast {

/// The SplitMix64 finaliser (Steele, Lea and Flood 2014): a bijection in which every bit affects every other.
constexpr std::uint64_t mix_bits(std::uint64_t x) {
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31U);
}

/// A new key from a key and a number. Neighbouring arguments give unrelated keys.
constexpr std::uint64_t hash(std::uint64_t key, std::uint64_t number) {
    return mix_bits(mix_bits(key + 0x9e3779b97f4a7c15U) ^ number);
}

constexpr std::uint64_t hash(std::uint64_t key, std::string_view text) {
    for (const char letter : text) {
        key = hash(key, static_cast<unsigned char>(letter));
    }
    return hash(key, text.size());
}

}  // namespace flawcast
