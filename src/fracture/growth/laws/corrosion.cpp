// Stress corrosion cracking under a sustained K, with an Arrhenius term and temperatures in kelvin:
//
//   da/dt = C exp[-(Q / R) (1 / T - 1 / Tref)] (K - Kth)^m      for K above Kth
//
// An exponent of 0 gives a plateau. The constants belong to an alloy and its environment: none is built in.
#include "fracture/growth/law.hpp"

namespace flawcast::fracture {
namespace {

Expr arrhenius_factor(LawInputs& inputs) {
    if (!inputs.has("activation_energy") && !inputs.has("temperature") &&
        !inputs.has("reference_temperature")) {
        return 1;
    }
    const Expr joules_per_mole =
        1000 * inputs.positive("activation_energy", text::Dimension::energy_per_mole);
    const Expr kelvin = inputs.temperature("temperature") + zero_celsius;
    const Expr reference = inputs.temperature("reference_temperature") + zero_celsius;
    return exp(joules_per_mole / gas_constant * (1 / reference - 1 / kelvin));
}

}  // namespace

GrowthLaw stress_corrosion_law(LawInputs& inputs) {
    const Expr coefficient = inputs.positive("coefficient", text::Dimension::none);
    const Expr exponent = read_required_non_negative(inputs, "exponent");
    const LawUnits units = inputs.units(text::Dimension::speed);
    const Expr threshold = read_threshold(inputs);
    const PowerLaw power{coefficient * arrhenius_factor(inputs), exponent, units};
    return {.per_year = [power, threshold](const Expr& k) { return power(k - threshold); },
            .threshold = threshold};
}

}  // namespace flawcast::fracture
