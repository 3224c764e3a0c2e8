#pragma once

#include <vector>

#include "numerics/simd.hpp"

/// Every instruction set that this processor can run.
inline std::vector<flawcast::numerics::Simd> supported_simds() {
    using flawcast::numerics::Simd;
    std::vector<Simd> simds{Simd::portable, Simd::avx2, Simd::avx512};
    std::erase_if(simds, [](Simd simd) { return !is_supported(simd); });
    return simds;
}
