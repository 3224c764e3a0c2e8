// Walker (1970): da/dN = C [dK / (1 - R)^(1 - gamma)]^m, for any R below 1. The threshold applies to dK.
#include "fracture/growth/law.hpp"

namespace flawcast::fracture {

GrowthLaw walker_law(LawInputs& inputs) {
    const PowerLaw power = PowerLaw::read(inputs);
    const Expr gamma = read_required_non_negative(inputs, "gamma");
    // 1 - R is the range over the peak.
    const SeparatedLaw rate{{power.coefficient, gamma * power.exponent, power.units},
                            [unit = power.units.k, exponent = (1 - gamma) * power.exponent](
                                const Expr& peak) { return pow(peak * (1 / unit), exponent); }};
    return {.per_cycle = rate,
            .threshold = read_threshold(inputs),
            .steepest_slope = power.exponent * max(gamma, 1),
            .separated = rate};
}

}  // namespace flawcast::fracture
