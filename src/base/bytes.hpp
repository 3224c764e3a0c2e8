// The byte form in which tallies travel between ranks and rest in checkpoints.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "flawcast/error.hpp"

namespace flawcast {

static_assert(std::endian::native == std::endian::little, "stored state is little-endian");

using Bytes = std::vector<std::uint8_t>;

template <class T>
concept Number = std::is_arithmetic_v<T> && !std::is_same_v<T, bool>;

class ByteWriter {
public:
    template <Number T>
    void put(T value) {
        append(&value, sizeof value);
    }

    template <Number T>
    void put(const std::vector<T>& values) {
        put<std::uint64_t>(values.size());
        append(values.data(), values.size() * sizeof(T));
    }

    void put(const std::string& text) { put(Bytes(text.begin(), text.end())); }

    Bytes take() { return std::move(bytes_); }

private:
    void append(const void* data, std::size_t size) {
        if (size > 0) {
            bytes_.resize(bytes_.size() + size);
            std::memcpy(bytes_.data() + (bytes_.size() - size), data, size);
        }
    }

    Bytes bytes_;
};

/// The bytes may come from a damaged file, so every length is checked; a fault throws InputError.
class ByteReader {
public:
    explicit ByteReader(std::span<const std::uint8_t> bytes) : rest_(bytes) {}

    template <Number T>
    T get() {
        T value{};
        extract(&value, sizeof value);
        return value;
    }

    template <Number T>
    std::vector<T> get_vector() {
        const auto count = get<std::uint64_t>();
        require(count <= rest_.size() / sizeof(T));
        std::vector<T> values(count);
        extract(values.data(), count * sizeof(T));
        return values;
    }

    std::string get_string() {
        const auto bytes = get_vector<std::uint8_t>();
        return {bytes.begin(), bytes.end()};
    }

    bool at_end() const { return rest_.empty(); }

    static void require(bool sound) {
        if (!sound) {
            throw InputError("the saved state of the run is damaged");
        }
    }

private:
    void extract(void* data, std::size_t size) {
        require(size <= rest_.size());
        if (size > 0) {
            std::memcpy(data, rest_.data(), size);
        }
        rest_ = rest_.subspan(size);
    }

    std::span<const std::uint8_t> rest_;
};

}  // namespace flawcast
