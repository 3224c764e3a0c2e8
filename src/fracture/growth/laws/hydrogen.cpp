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
// Steels stronger than about 915 MPa crack far faster in hydrogen, and the fit leaves them out.
#include "fracture/growth/law.hpp"

namespace flawcast::fracture {
namespace {

constexpr double low_slope = 6.5;
constexpr double high_slope = 3.66;
constexpr double air_slope = 3.07;

/// In m/cycle. The first two are still to be divided by `complement`, which is 1 - R.
struct HydrogenCurves {
    HydrogenCurves(const Cycle& cycle, const Expr& pressure_factor)
        : complement(min(cycle.range / cycle.peak, 1)) {
        const Expr r = 1 - complement;
        low = 3.5e-14 * (1 + 0.4286 * r) * cycle.range_to(low_slope) * pressure_factor;
        high = 1.5e-11 * (1 + 2 * r) * cycle.range_to(high_slope);
        air = 3.8e-12 * cycle.range_to(air_slope) * pow(1 - r * (1 / 2.88), -air_slope);
    }

    Expr complement;
    Expr low;
    Expr high;
    Expr air;
};

/// Where the low curve meets the high one and that for air, and where R reaches 0. The first two depend only
/// weakly on R, so a few rounds of substitution find them.
std::vector<Expr> hydrogen_knees(const Expr& base, const Expr& rise, const Expr& pressure_factor) {
    const auto curves_at = [&](const Expr& range) {
        return HydrogenCurves({range, max(base + rise * range, range)}, max(pressure_factor, 1e-6));
    };
    Expr meets_high = 10;
    Expr meets_air = 4;
    for (int round = 0; round < 3; ++round) {
        const HydrogenCurves upper = curves_at(meets_high);
        meets_high *= pow(upper.high / upper.low, 1 / (low_slope - high_slope));
        const HydrogenCurves lower = curves_at(meets_air);
        meets_air *= pow(lower.air * lower.complement / lower.low, 1 / (low_slope - air_slope));
    }
    return {meets_high, meets_air, max(base, 0) / max(1 - rise, 1e-6)};
}

}  // namespace

GrowthLaw hydrogen_law(LawInputs& inputs) {
    const Expr pressure = inputs.positive("pressure", text::Dimension::stress);
    const Expr fraction = inputs.share("hydrogen_fraction", 1);
    const Expr kelvin = inputs.temperature("temperature") + zero_celsius;
    const auto fugacity = [&](const Expr& total) {
        return total * exp(15.84 * total / (gas_constant * kelvin));
    };
    const Expr pressure_factor = sqrt(fraction * fugacity(pressure) / fugacity(106));

    const auto rate = [pressure_factor](const Cycle& cycle) {
        const HydrogenCurves curves(cycle, pressure_factor);
        return 1000 * max(curves.air, min(curves.low, curves.high) / curves.complement);
    };
    return {
        .per_cycle = rate,
        .threshold = read_threshold(inputs),
        .assumption = "The hydrogen law takes a cycle with R below 0 at R = 0, with its whole range of K.",
        .highest_tensile_strength = 915,
        .steepest_slope = low_slope,
        .knees = [pressure_factor](const Expr& base, const Expr& rise) {
            return hydrogen_knees(base, rise, pressure_factor);
        }};
}

}  // namespace flawcast::fracture
