#include "fracture/failure/toughness.hpp"

#include <cmath>
#include <numbers>

namespace flawcast::fracture {
namespace {

// ASME's curves are defined in ksi*in^0.5 and degF.
constexpr double si_per_ksi_root_inch = 1.098843;
constexpr double fahrenheit_per_kelvin = 1.8;

/// The Master Curve's cumulative hazard, -ln(1 - F), at a toughness.
Expr master_curve_hazard(const Expr& k, const Expr& scale) {
    return pow(max(k - master_curve_location, 0) / scale, 4);
}

/// The inverse of truncated_master_curve.
Expr unit_weibull_of(const Expr& k, const Expr& scale, double lower, double upper) {
    Expr excess = master_curve_hazard(k, scale) - master_curve_hazard(lower, scale);
    if (std::isfinite(upper)) {
        const Expr beyond = exp(master_curve_hazard(lower, scale) - master_curve_hazard(upper, scale));
        excess = -log(max(exp(-excess) - beyond, 1e-300) / (1 - beyond));
    }
    return pow(max(excess, 0), 0.25);
}

/// master_curve_scale, arranged so that the many temperatures of a transient share all but one exponential.
Expr shared_master_curve_scale(const Expr& temperature, const Expr& t0, const Expr& front_length) {
    const Expr size_effect = pow(master_curve_front_length / front_length, 0.25);
    return 11 * size_effect + 77 * size_effect * exp(-0.019 * t0) * exp(0.019 * temperature);
}

Toughness master_curve_at(const MasterCurve& own, const TipConditions& conditions) {
    const Expr front =
        own.follows_front ? conditions.front_length.value_or(own.front_length) : own.front_length;
    const auto scale_at = own.conditions_vary ? shared_master_curve_scale : master_curve_scale;
    const Expr scale = scale_at(conditions.temperature.value_or(own.temperature), own.t0, front);
    const Expr own_scale = own.scale();
    const bool is_toughness = own.variable_is_toughness();
    if (is_toughness && scale.is(own_scale.value())) {
        return Toughness::from({.slot = own.slot, .cap = own.cap});
    }
    if (own.is_truncated()) {
        const Expr variable = Expr::input(own.slot);
        const Expr unit =
            is_toughness ? unit_weibull_of(variable, own_scale, own.lower, own.upper) : variable;
        return Toughness::capped(truncated_master_curve(unit, scale, own.lower, own.upper), own.cap);
    }
    if (is_toughness) {
        const Expr stretch = scale / own_scale;
        return Toughness::from({own.slot, master_curve_location * (1 - stretch), stretch, own.cap});
    }
    return Toughness::from({own.slot, master_curve_location, scale, own.cap});
}

}  // namespace

Toughness Toughness::at(const TipConditions& conditions) const {
    if (!curve) {
        return *this;
    }
    Toughness there = curve(conditions);
    there.can_vanish = can_vanish;
    there.curve = curve;
    there.follows_temperature = follows_temperature;
    there.follows_front = follows_front;
    there.follows_depth = follows_depth;
    return there;
}

Toughness Toughness::capped(const Expr& uncapped, const Expr& cap) {
    return cap.is(infinity) ? Toughness{uncapped}
                            : Toughness{.value = min(uncapped, cap), .branches = {uncapped, cap}};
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
    if (curve) {
        result.curve = [whole = curve, factor](const TipConditions& conditions) {
            return whole(conditions).knocked_down(factor);
        };
    }
    return result;
}

Expr master_curve_scale(const Expr& temperature, const Expr& t0, const Expr& front_length) {
    return (11 + 77 * exp(0.019 * (temperature - t0))) * pow(master_curve_front_length / front_length, 0.25);
}

Expr truncated_master_curve(const Expr& unit_weibull, const Expr& scale, double lower, double upper) {
    // The fourth power of the variable is exponential, and an exponential cut from below is only shifted.
    const auto hazard_at = [&](double k) { return master_curve_hazard(k, scale); };
    Expr excess = pow(unit_weibull, 4);
    if (std::isfinite(upper)) {
        const Expr beyond = exp(hazard_at(lower) - hazard_at(upper));
        excess = max(-log(beyond + exp(-excess) * (1 - beyond)), 0);
    }
    return master_curve_location + scale * pow(hazard_at(lower) + excess, 0.25);
}

Toughness MasterCurve::toughness() const {
    const auto curve = [own = *this](const TipConditions& conditions) {
        return master_curve_at(own, conditions);
    };
    return Toughness{.curve = curve, .follows_temperature = true, .follows_front = follows_front}.at({});
}

Toughness ornl_toughness(const Expr& rt_ndt, const Expr& temperature, const Expr& cap, std::size_t slot) {
    const auto curve = [=](const TipConditions& conditions) {
        constexpr double si = si_per_ksi_root_inch;
        const Expr above = conditions.temperature.value_or(temperature) - rt_ndt;
        return Toughness::from({slot, si * 19.35 + si * 8.335 * exp(0.02254 * fahrenheit_per_kelvin * above),
                                si * 15.61 + si * 50.132 * exp(0.008 * fahrenheit_per_kelvin * above), cap});
    };
    return Toughness{.curve = curve, .follows_temperature = true}.at({});
}

Expr Irradiation::shift(const std::optional<Expr>& depth) const {
    // The fit peaks at 25e19 n/cm^2, and more fluence does not mend a steel.
    constexpr double peak = 1.4 * std::numbers::ln10;
    const Expr travelled = !depth ? 0 : dry_face ? *dry_face - *depth : *depth;
    const Expr log_fluence = min(log(max(fluence, 1) / 1e19) - attenuation * travelled, peak);
    return chemistry_factor * exp(log_fluence * (0.28 - 0.10 / std::numbers::ln10 * log_fluence));
}

Toughness Irradiation::embrittled(const Toughness& fresh, const Expr& temperature) const {
    // Every curve is a function of the temperature less its index.
    Toughness aged = fresh;
    aged.curve = [whole = fresh.curve, irradiation = *this, temperature](TipConditions conditions) {
        conditions.temperature =
            conditions.temperature.value_or(temperature) - irradiation.shift(conditions.depth);
        return whole(conditions);
    };
    aged.follows_depth = !attenuation.is(0);
    return aged.at({});
}

Toughness indexed_toughness(Expr (*curve)(const Expr&), const Expr& rt_ndt, const Expr& temperature,
                            const Expr& cap) {
    const auto capped = [=](const TipConditions& conditions) {
        return Toughness::capped(curve(conditions.temperature.value_or(temperature) - rt_ndt), cap);
    };
    return Toughness{.curve = capped, .follows_temperature = true}.at({});
}

Expr asme_kic(const Expr& above_rt_ndt) {
    return si_per_ksi_root_inch * (33.2 + 20.734 * exp(0.02 * fahrenheit_per_kelvin * above_rt_ndt));
}

Expr asme_kir(const Expr& above_rt_ndt) {
    return si_per_ksi_root_inch *
           (26.78 + 1.223 * exp(0.0145 * (fahrenheit_per_kelvin * above_rt_ndt + 160)));
}

}  // namespace flawcast::fracture
