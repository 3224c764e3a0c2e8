// Forman, Kearney and Engle (1967): da/dN = C dK^m / [(1 - R) Kc - dK], all in the law's own unit of K.
// The rate is infinite once the peak reaches Kc.
#include "base/estimate.hpp"
#include "fracture/growth/law.hpp"

namespace flawcast::fracture {

GrowthLaw forman_law(LawInputs& inputs) {
    const PowerLaw power = PowerLaw::read(inputs);
    const Expr critical = inputs.positive("critical_k", text::Dimension::stress_intensity);
    // 1 - R is the range over the peak.
    const SeparatedLaw rate{{power.coefficient, power.exponent - 1, power.units},
                            [critical](const Expr& peak) {
                                return select(critical <= peak, infinity, peak / (critical - peak));
                            }};
    return {.per_cycle = rate,
            .threshold = read_threshold(inputs),
            .steepest_slope = power.exponent,
            .has_instability = true,
            .separated = rate};
}

}  // namespace flawcast::fracture
