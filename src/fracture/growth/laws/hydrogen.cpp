// Carbon and low-alloy steel in hydrogen gas, in the form of ASME Code Case 2938 (San Marchi et al.), with
// rates in m/cycle and K in MPa*m^0.5:
//
//   low  = 3.5e-14 (1 + 0.4286 R) / (1 - R) dK^6.5 sqrt(F / Fref)
//   high = 1.5e-11 (1 + 2 R) / (1 - R) dK^3.66
//   air  = 3.8e-12 (2.88 dK / (2.88 - R))^3.07
//   da/dN = max(air, min(low, high))
//
// F = x P exp(15.84 P / (8.314 T)) is the fugacity at total pressure P in MPa, hydrogen fraction x and T in
// kelvin; Fref is that of pure hydrogen at 106 MPa. The fit is for R from 0 to 1.
#include "fracture/growth/law.hpp"

namespace flawcast::fracture {

GrowthLaw hydrogen_law(LawInputs& inputs) {
    const Expr pressure = inputs.positive("pressure", text::Dimension::stress);
    const Expr fraction = inputs.share("hydrogen_fraction", 1);
    const Expr kelvin = inputs.temperature("temperature") + zero_celsius;
    const auto fugacity = [&](const Expr& total) {
        return total * exp(15.84 * total / (gas_constant * kelvin));
    };
    const Expr pressure_factor = sqrt(fraction * fugacity(pressure) / fugacity(106));

    const auto rate = [pressure_factor](const Cycle& cycle) {
        const Expr complement = min(cycle.range / cycle.peak, 1);
        const Expr r = 1 - complement;
        const Expr low = 3.5e-14 * (1 + 0.4286 * r) * pow(cycle.range, 6.5) * pressure_factor;
        const Expr high = 1.5e-11 * (1 + 2 * r) * pow(cycle.range, 3.66);
        const Expr air = 3.8e-12 * pow(2.88 * cycle.range / (2.88 - r), 3.07);
        return 1000 * max(air, min(low, high) / complement);
    };
    return {
        .per_cycle = rate,
        .threshold = read_threshold(inputs),
        .assumption = "The hydrogen law takes a cycle with R below 0 at R = 0, with its whole range of K.",
        .has_other_knees = true};
}

}  // namespace flawcast::fracture
