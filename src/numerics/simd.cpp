#include "numerics/simd.hpp"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "numerics/kernels.hpp"

namespace flawcast::numerics {

namespace portable {
extern const Kernels kernels;
}

#if defined(__x86_64__)

namespace avx2 {
extern const Kernels kernels;
}
namespace avx512 {
extern const Kernels kernels;
}

bool is_supported(Simd simd) {
    const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (simd == Simd::avx512) {
        return has_avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
               __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw");
    }
    return simd == Simd::portable || has_avx2;
}

const Kernels& kernels_for(Simd simd) {
    if (simd == Simd::portable) {
        return portable::kernels;
    }
    return simd == Simd::avx2 ? avx2::kernels : avx512::kernels;
}

#else

bool is_supported(Simd simd) { return simd == Simd::portable; }

const Kernels& kernels_for(Simd /*simd*/) { return portable::kernels; }

#endif

Simd best_simd() {
    if (is_supported(Simd::avx512)) {
        return Simd::avx512;
    }
    return is_supported(Simd::avx2) ? Simd::avx2 : Simd::portable;
}

std::string_view name_of(Simd simd) {
    if (simd == Simd::portable) {
        return "portable";
    }
    return simd == Simd::avx2 ? "avx2" : "avx512";
}

Simd choose_simd(std::string_view name) {
    const auto is_named = [name](std::string_view known) {
        return std::equal(name.begin(), name.end(), known.begin(), known.end(),
                          [](unsigned char given, char letter) { return std::tolower(given) == letter; });
    };
    if (is_named("auto")) {
        return best_simd();
    }
    for (const Simd simd : {Simd::portable, Simd::avx2, Simd::avx512}) {
        if (is_named(name_of(simd))) {
            if (!is_supported(simd)) {
                throw InputError(
                    fmt::format("--simd: this processor has no {}; use auto, which here means {}",
                                name_of(simd), name_of(best_simd())));
            }
            return simd;
        }
    }
    throw InputError(fmt::format("--simd: found \"{}\"; use auto, avx512, avx2 or portable", name));
}

}  // namespace flawcast::numerics
