#include "fracture/failure/toughness.hpp"

#include <cmath>

namespace flawcast::fracture {
namespace {

// ASME's curves are defined in ksi*in^0.5 and degF.
constexpr double si_per_ksi_root_inch = 1.098843;
constexpr double fahrenheit_per_kelvin = 1.8;

}  // namespace

Toughness Toughness::capped(const Expr& curve, const Expr& cap) {
    return cap.is(infinity) ? Toughness{curve}
                            : Toughness{.value = min(curve, cap), .branches = {curve, cap}};
}

Toughness Toughness::from(const Scatter& scatter) {
    Toughness toughness = capped(scatter.offset + scatter.scale * Expr::input(scatter.slot), scatter.cap);
    toughness.scatter = scatter;
    return toughness;
}

Toughness Toughness::knocked_down(const Expr& factor) const {
    Toughness result = *this;
    result.value = factor * value;
    for (Expr& branch : result.branches) {
        branch *= factor;
    }
    if (result.scatter) {
        result.scatter->offset *= factor;
        result.scatter->scale *= factor;
        if (!result.scatter->cap.is(infinity)) {
            result.scatter->cap *= factor;
        }
    }
    return result;
}

Expr master_curve_scale(const Expr& temperature, const Expr& t0, const Expr& front_length) {
    return (11 + 77 * exp(0.019 * (temperature - t0))) * pow(master_curve_front_length / front_length, 0.25);
}

Expr truncated_master_curve(const Expr& unit_weibull, const Expr& scale, double lower, double upper) {
    // The fourth power of the variable is exponential, and an exponential cut from below is only shifted.
    const auto hazard_at = [&](double k) { return pow(std::max(k - master_curve_location, 0.0) / scale, 4); };
    Expr excess = pow(unit_weibull, 4);
    if (std::isfinite(upper)) {
        const Expr beyond = exp(hazard_at(lower) - hazard_at(upper));
        excess = max(-log(beyond + exp(-excess) * (1 - beyond)), 0);
    }
    return master_curve_location + scale * pow(hazard_at(lower) + excess, 0.25);
}

Expr asme_kic(const Expr& above_rt_ndt) {
    return si_per_ksi_root_inch * (33.2 + 20.734 * exp(0.02 * fahrenheit_per_kelvin * above_rt_ndt));
}

Expr asme_kir(const Expr& above_rt_ndt) {
    return si_per_ksi_root_inch *
           (26.78 + 1.223 * exp(0.0145 * (fahrenheit_per_kelvin * above_rt_ndt + 160)));
}

}  // namespace flawcast::fracture
