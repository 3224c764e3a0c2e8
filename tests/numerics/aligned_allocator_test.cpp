#include "numerics/aligned_allocator.hpp"

#include <cstdint>
#include <vector>

#include "numerics/kernels.hpp"
#include "support/catch.hpp"

namespace flawcast::numerics {

TEST_CASE("Aligned storage is aligned, and keeps its values as it grows") {
    std::vector<Cubic, AlignedAllocator<Cubic>> pieces;
    for (std::size_t count = 1; count <= 100; ++count) {
        pieces.push_back({{static_cast<double>(count), 0, 0, 0}});
        pieces.shrink_to_fit();
        CHECK(reinterpret_cast<std::uintptr_t>(pieces.data()) % 32 == 0);
        CHECK(pieces.front().c[0] == 1);
        CHECK(pieces.back().c[0] == static_cast<double>(count));
    }
}

}  // namespace flawcast::numerics
