#pragma once

#include <string_view>

namespace flawcast::numerics {

/// The instruction sets for which the kernels are compiled. AVX2 and AVX-512 agree bit for bit.
enum class Simd { portable, avx2, avx512 };

bool is_supported(Simd simd);
Simd best_simd();
std::string_view name_of(Simd simd);

/// From "auto" or a name. Throws InputError for an unknown name, or one that this processor lacks.
Simd choose_simd(std::string_view name);

}  // namespace flawcast::numerics
