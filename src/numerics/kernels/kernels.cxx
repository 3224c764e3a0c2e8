// Compiled once for each instruction set; the suffix keeps it out of the layer's ordinary sources.
#include "numerics/kernels/draws.hpp"
#include "numerics/kernels/elementwise.hpp"
#include "numerics/kernels/reductions.hpp"
#include "numerics/kernels/spline.hpp"

namespace flawcast::numerics::FLAWCAST_ISA {

constexpr Kernels list_kernels() {
    Kernels list{{},           horner<12>, spline, random_bits, scramble, cubic_of_bits, cubic_of_score,
                 find_nonzero, dot,        bin};
    list_elementwise(list);
    return list;
}

// Constant data: nothing compiled for this instruction set runs at start-up.
extern constinit const Kernels kernels = list_kernels();

}  // namespace flawcast::numerics::FLAWCAST_ISA
