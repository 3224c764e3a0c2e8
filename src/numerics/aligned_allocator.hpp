// Aligned storage, taken from a plain allocation that is a little larger.
//
// Before version 2.38, glibc does not reuse a freed aligned block for the next one of its size. A table made
// for each row of a register would then grow the heap by its size each time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <new>

namespace flawcast::numerics {

template <class T>
struct AlignedAllocator {
    static_assert(alignof(T) <= std::numeric_limits<std::uint8_t>::max());
    using value_type = T;

    /// The byte before the values holds their distance from the start of the allocation.
    T* allocate(std::size_t count) {
        auto* start = static_cast<std::uint8_t*>(::operator new(count * sizeof(T) + alignof(T)));
        const std::size_t gap = alignof(T) - reinterpret_cast<std::uintptr_t>(start) % alignof(T);
        start[gap - 1] = static_cast<std::uint8_t>(gap);
        return reinterpret_cast<T*>(start + gap);
    }

    void deallocate(T* values, std::size_t /*count*/) noexcept {
        auto* first = reinterpret_cast<std::uint8_t*>(values);
        ::operator delete(first - *(first - 1));
    }

    bool operator==(const AlignedAllocator&) const = default;
};

}  // namespace flawcast::numerics
