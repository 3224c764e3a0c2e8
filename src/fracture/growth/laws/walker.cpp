// Walker (1970): da/dN = C [dK / (1 - R)^(1 - gamma)]^m, for any R below 1. The threshold applies to dK.
#include "fracture/growth/law.hpp"

namespace flawcast::fracture {

GrowthLaw walker_law(LawInputs& inputs) {
    const PowerLaw power = PowerLaw::read(inputs);
    const Expr gamma = read_required_non_negative(inputs, "gamma");
    const auto rate = [power, gamma](const Cycle& cycle) {
        return power(cycle.range * pow(cycle.peak / cycle.range, 1 - gamma));
    };
    return {.per_cycle = rate,
            .threshold = read_threshold(inputs),
            .steepest_slope = power.exponent * max(gamma, 1)};
}

}  // namespace flawcast::fracture
