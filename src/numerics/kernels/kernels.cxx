// Compiled once for each instruction set; the suffix keeps it out of the layer's ordinary sources.
#include "numerics/kernels/draws.hpp"
#include "numerics/kernels/elementwise.hpp"
#include "numerics/kernels/reductions.hpp"
#include "numerics/kernels/single_draws.hpp"
#include "numerics/kernels/single_spline.hpp"
#include "numerics/kernels/spline.hpp"

namespace flawcast::numerics::FLAWCAST_ISA {

constexpr SingleKernels list_single_kernels() {
    SingleKernels list{{},     horner<float, 12>, single_spline, single_cubic_of_bits,
                       narrow, mark_outside,      single_moments};
    list_elementwise<float>(list);
    return list;
}

constexpr SingleKernels single_kernels = list_single_kernels();

constexpr Kernels list_kernels() {
    Kernels list{{},
                 horner<double, 12>,
                 spline,
                 random_bits,
                 scramble,
                 cubic_of_bits,
                 cubic_of_score,
                 find_nonzero,
                 dot,
                 bin,
                 &single_kernels};
    list_elementwise<double>(list);
    return list;
}

// Constant data: nothing compiled for this instruction set runs at start-up.
extern constinit const Kernels kernels = list_kernels();

}  // namespace flawcast::numerics::FLAWCAST_ISA
