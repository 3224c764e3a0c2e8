// Two Paris lines, of which the lower holds: da/dN = min(A dK^mA, B dK^mB).
//
// The presets are the laws for steel that BS 7910 recommends, as open implementations of it give them, in
// mm/cycle and N/mm^1.5. Each coefficient is lognormal about its median. The two are independent unless the
// study correlates them, or has them share one deviate.
#include <array>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "fracture/growth/law.hpp"

namespace flawcast::fracture {
namespace {

struct SteelStage {
    double exponent;
    double median;
    /// The median plus two standard deviations, as published.
    double upper;
    double log10_sd;
};

struct SteelStages {
    SteelStage a;
    SteelStage b;
};

struct SteelPreset {
    std::string_view name;
    /// For R of 0.5 and more, and for R below that.
    SteelStages high_ratio;
    SteelStages low_ratio;
    /// Of welds.
    double threshold;
    double highest_yield_strength;
};

constexpr SteelStage air_high_a{5.10, 4.80e-18, 2.10e-17, 0.320};
constexpr SteelStage air_low_a{8.16, 1.21e-26, 4.37e-26, 0.279};

constexpr std::array<SteelPreset, 4> steel_presets{{
    {"air",
     {air_high_a, {2.88, 5.86e-13, 1.29e-12, 0.171}},
     {air_low_a, {2.88, 3.98e-13, 6.77e-13, 0.115}},
     63,
     700},
    {"marine-free-corrosion",
     {{3.42, 5.37e-14, 1.72e-13, 0.253}, {1.11, 5.67e-7, 7.48e-7, 0.060}},
     {{3.42, 3.00e-14, 8.55e-14, 0.227}, {1.30, 1.27e-7, 1.93e-7, 0.091}},
     0,
     600},
    {"marine-cathodic-850",
     {air_high_a, {2.67, 6.00e-12, 2.02e-11, 0.264}},
     {air_low_a, {2.67, 5.16e-12, 1.32e-11, 0.204}},
     63,
     600},
    {"marine-cathodic-1100",
     {air_high_a, {1.40, 5.25e-8, 1.02e-7, 0.144}},
     {air_low_a, {1.40, 5.51e-8, 9.24e-8, 0.112}},
     63,
     600},
}};

GrowthLaw lower_of(const PowerLaw& a, const PowerLaw& b, const Expr& threshold) {
    // Parallel lines never meet.
    const Expr gap = a.exponent - b.exponent;
    const Expr knee = a.units.k * exp(log(b.coefficient / a.coefficient) / gap);
    return {.per_cycle = [a, b](const Cycle& cycle) { return min(a.of(cycle), b.of(cycle)); },
            .threshold = threshold,
            .lines = {a, b},
            .knee = select(is_nan(knee), 0, knee)};
}

std::pair<Expr, Expr> scattered_coefficients(LawInputs& inputs, const SteelStages& stages) {
    const bool shared = inputs.choice("scatter", {"independent", "shared"}, 0) == 1;
    const Expr a = inputs.lognormal("coefficient_a", stages.a.median, std::numbers::ln10 * stages.a.log10_sd);
    if (!shared) {
        return {a,
                inputs.lognormal("coefficient_b", stages.b.median, std::numbers::ln10 * stages.b.log10_sd)};
    }
    const Expr b = stages.b.median * pow(a / stages.a.median, stages.b.log10_sd / stages.a.log10_sd);
    inputs.derived("coefficient_b", b,
                   fmt::format("lognormal, median {:g}, log_sd {:.4g}, at the quantile of coefficient_a",
                               stages.b.median, std::numbers::ln10 * stages.b.log10_sd));
    return {a, b};
}

GrowthLaw steel_preset_law(LawInputs& inputs) {
    std::vector<std::string_view> names;
    names.reserve(steel_presets.size());
    for (const SteelPreset& preset : steel_presets) {
        names.push_back(preset.name);
    }
    const SteelPreset& preset = steel_presets.at(inputs.choice("preset", names, std::nullopt));
    const bool high = inputs.choice("stress_ratio", {"high", "low"}, 0) == 0;
    const std::size_t curve = inputs.choice("curve", {"scatter", "median", "upper"}, 0);

    const LawUnits units{1, 1 / std::sqrt(1000.0)};
    const SteelStages& stages = high ? preset.high_ratio : preset.low_ratio;
    const auto [first, second] = curve == 0   ? scattered_coefficients(inputs, stages)
                                 : curve == 1 ? std::pair<Expr, Expr>{stages.a.median, stages.b.median}
                                              : std::pair<Expr, Expr>{stages.a.upper, stages.b.upper};
    if (curve != 0) {
        inputs.unused("scatter", "only curve = \"scatter\" has any");
    }
    inputs.explain("preset",
                   fmt::format("{}: the lower of {:g} dK^{:g} and {:g} dK^{:g}, in mm/cycle and N/mm^1.5{}",
                               preset.name, curve == 2 ? stages.a.upper : stages.a.median, stages.a.exponent,
                               curve == 2 ? stages.b.upper : stages.b.median, stages.b.exponent,
                               curve == 0 ? ", at the medians" : ""));
    GrowthLaw law = lower_of({first, stages.a.exponent, units}, {second, stages.b.exponent, units},
                             read_threshold(inputs, preset.threshold * units.k));
    law.stages_independent_by_default = curve == 0 && !inputs.has("scatter");
    law.highest_yield_strength = preset.highest_yield_strength;
    law.assumption = std::string("The two-stage growth law is that for R ") +
                     (high ? "of 0.5 and more, as for welds" : "below 0.5") + ", whatever R the loads give.";
    return law;
}

}  // namespace

GrowthLaw two_stage_law(LawInputs& inputs) {
    if (inputs.has("preset") || !(inputs.has("coefficient_a") || inputs.has("coefficient_b"))) {
        return steel_preset_law(inputs);
    }
    const LawUnits units = inputs.units(text::Dimension::length_per_cycle);
    const PowerLaw a{inputs.positive("coefficient_a", text::Dimension::none),
                     inputs.positive("exponent_a", text::Dimension::none), units};
    const PowerLaw b{inputs.positive("coefficient_b", text::Dimension::none),
                     inputs.positive("exponent_b", text::Dimension::none), units};
    return lower_of(a, b, read_threshold(inputs));
}

}  // namespace flawcast::fracture
