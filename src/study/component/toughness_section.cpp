// `material.toughness` as a value, a distribution or a curve against temperature.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "fracture/failure/conversions.hpp"
#include "results/names/component.hpp"
#include "study/component/component_parts.hpp"
#include "study/component/curve_conditions.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

using fracture::Component;
using fracture::Toughness;
using numerics::Expr;
using text::Dimension;

std::optional<Expr> read_temperature(const Table& table, std::string_view key) {
    return table.input(key, Dimension::temperature, Need::required);
}

Expr read_t0(const Table& table, Component& component) {
    using fracture::t0_above_t27j;
    using fracture::t0_sd_given_t27j;
    if (!table.has("t27j")) {
        return read_temperature(table, "t0").value_or(0);
    }
    if (table.has("t0")) {
        table.toml("t0");
        table.error("t27j", "stands in for t0; keep one of the two");
    }
    // Where the 27 J temperature is fixed, the variable is T0 itself.
    const Expr t27j = read_temperature(table, "t27j").value_or(0);
    const bool fixed = t27j.is_constant();
    Expr t0 =
        (fixed ? 0 : t27j) +
        table.add_variable({table.path_of(fixed ? "t0" : "t0_shift"),
                            std::string(text::fixed_unit(Dimension::temperature)),
                            random::normal((fixed ? t27j.value() : 0) + t0_above_t27j, t0_sd_given_t27j)});
    const std::string below = table.shown(-t0_above_t27j, Dimension::temperature_difference);
    const std::string sd = table.shown(t0_sd_given_t27j, Dimension::temperature_difference);
    table.add_input("t0", Dimension::temperature, t0, fmt::format("normal, {} below t27j, sd {}", below, sd));
    component.names.assumptions.push_back(
        fmt::format("T0 is {} below the 27 J temperature (Wallin), with a standard deviation of {} that "
                    "comes from one open implementation of BS 7910.",
                    below, sd));
    return t0;
}

/// Adds the curve's variable: the toughness itself where the scale is fixed, else a Weibull variable of
/// scale 1.
Toughness master_curve_toughness(const Table& table, fracture::MasterCurve curve, bool epistemic) {
    using fracture::master_curve_shape;
    const std::string key = table.path_of("");
    curve.slot = table.variables().size();
    if (curve.variable_is_toughness()) {
        const random::Distribution whole =
            random::weibull(master_curve_shape, curve.scale().value(), fracture::master_curve_location);
        table.add_variable({key, std::string(text::fixed_unit(Dimension::stress_intensity)),
                            curve.is_truncated() ? whole.truncated(curve.lower, curve.upper) : whole,
                            epistemic});
    } else {
        table.add_variable({key, "1", random::weibull(master_curve_shape, 1), epistemic});
    }
    return curve.toughness();
}

/// Cleavage starts at the weakest point, so pf is nearly in proportion to the length of the front.
void warn_of_short_front(const Table& table, const Component& component, bool grows) {
    constexpr double worth_a_warning = 1.05 * fracture::master_curve_front_length;
    const fracture::Geometry& geometry = *component.geometry;
    const auto own = geometry.front_length(component.crack);
    if (!own) {
        return;
    }
    std::string_view verb = "is";
    double length = table.nominal(*own);
    if (length <= worth_a_warning) {
        verb = "may reach";
        length = likely_largest(table, *own);
    }
    if (length <= worth_a_warning && grows) {
        const Expr last = min(component.limit("critical_size"), geometry.facts().largest_size);
        length = table.nominal(geometry.front_length(component.crack_of_size(last)).value_or(0));
    }
    if (length > worth_a_warning) {
        table.warn("", codes::front_length,
                   fmt::format(
                       "the Master Curve takes a front of {}, but the crack's own {} {}, so pf may be "
                       "up to {:.2g} times too low. Give front_length = \"crack\"",
                       table.shown(fracture::master_curve_front_length, Dimension::length), verb,
                       table.shown(length, Dimension::length), length / fracture::master_curve_front_length));
    }
}

void read_front_length(const Table& table, Component& component, bool grows, fracture::MasterCurve& curve) {
    curve.follows_front =
        table.is_text("front_length") && text::same_name(table.text("front_length").value_or(""), "crack");
    if (!curve.follows_front) {
        curve.front_length =
            harmless_input(table, "front_length", Dimension::length, Need::optional, component)
                .value_or(fracture::master_curve_front_length);
    }
    if (!component.geometry) {
        return;
    }
    if (!table.has("front_length")) {
        warn_of_short_front(table, component, grows);
    } else if (curve.follows_front) {
        const auto own =
            component.geometry->front_length(held_in_range(*component.geometry, component.crack));
        if (!own) {
            table.error("front_length",
                        fmt::format("{} does not tell how long the crack's front is; give a length",
                                    component.names.geometry));
        }
        curve.front_length = own.value_or(fracture::master_curve_front_length);
    }
}

std::optional<Toughness> read_master_curve(const Table& root, Component& component) {
    const Table material = root.table("material");
    const Table table = material.table("toughness");
    const std::size_t faults = table.error_count();
    const Expr t0 = read_t0(table, component);
    const CurveConditions conditions(root, component);
    const Expr& temperature = conditions.temperature;
    const Expr cap = table.input("upper_shelf", Dimension::stress_intensity, Need::optional, Sign::positive)
                         .value_or(infinity);
    const double lower = table.constant("lower", Dimension::stress_intensity).value_or(-infinity);
    const double upper = table.constant("upper", Dimension::stress_intensity).value_or(infinity);
    const bool epistemic = table.flag("epistemic").value_or(false);
    if (upper <= std::max(lower, fracture::master_curve_location)) {
        table.error("upper", "must be above lower, and above the Master Curve's least value of " +
                                 table.shown(fracture::master_curve_location, Dimension::stress_intensity));
    }
    fracture::MasterCurve curve{.t0 = t0,
                                .temperature = temperature,
                                .cap = cap,
                                .lower = lower,
                                .upper = upper,
                                .conditions_vary = conditions.vary()};
    read_front_length(table, component, root.has("growth"), curve);
    const double above_t0 = table.nominal(temperature - t0 - conditions.shift());
    if (table.error_count() == faults && !std::isfinite(table.nominal(curve.scale()))) {
        table.error("temperature",
                    fmt::format("is {} above t0, where the curve has no finite value; check both",
                                table.shown(above_t0, Dimension::temperature_difference)));
    }
    if (table.error_count() > faults) {
        return std::nullopt;
    }

    std::string description =
        fmt::format("Master Curve, T0 {}, {}, front length {}",
                    nominal_words(table, t0, Dimension::temperature), conditions.words(),
                    (curve.follows_front ? "the crack's own, at first " : "") +
                        nominal_words(table, curve.front_length, Dimension::length));
    const auto add = [&](std::string_view words, const Expr& value) {
        if (std::isfinite(table.nominal(value))) {
            description +=
                fmt::format(", {} {}", words, nominal_words(table, value, Dimension::stress_intensity));
        }
    };
    add("lower", lower);
    add("upper", upper);
    add("upper shelf", cap);
    if (cap.is(infinity) && above_t0 > 50) {
        table.warn("", codes::upper_shelf,
                   fmt::format("at {} above T0 the Master Curve, which describes cleavage only, may pass the "
                               "steel's ductile toughness; cap it with upper_shelf",
                               table.shown(above_t0, Dimension::temperature_difference)));
    }
    try {
        Toughness toughness = conditions.applied_to(master_curve_toughness(table, curve, epistemic));
        toughness.can_vanish = can_vanish(table, cap);
        material.add_input("toughness", Dimension::stress_intensity, toughness.value,
                           description + (epistemic ? ", epistemic" : ""));
        return toughness;
    } catch (const InputError& fault) {
        table.error("", fault.what());
        return std::nullopt;
    }
}

std::optional<Toughness> read_ornl_curve(const Table& root, Component& component) {
    const Table table = root.table("material.toughness");
    const auto rt_ndt = read_temperature(table, "rt_ndt");
    const CurveConditions conditions(root, component);
    const Expr cap = table.input("upper_shelf", Dimension::stress_intensity, Need::optional, Sign::positive)
                         .value_or(infinity);
    const bool epistemic = table.flag("epistemic").value_or(false);
    if (!rt_ndt) {
        return std::nullopt;
    }
    const std::size_t slot = table.variables().size();
    table.add_variable({table.path_of(""), "1", random::weibull(fracture::ornl_shape, 1), epistemic});
    Toughness toughness =
        conditions.applied_to(fracture::ornl_toughness(*rt_ndt, conditions.temperature, cap, slot));
    toughness.can_vanish = can_vanish(table, cap);
    root.table("material")
        .add_input("toughness", Dimension::stress_intensity, toughness.value,
                   fmt::format("ORNL Weibull, RT_NDT {}, {}{}{}",
                               nominal_words(table, *rt_ndt, Dimension::temperature), conditions.words(),
                               cap.is(infinity) ? ""
                                                : ", upper shelf " +
                                                      nominal_words(table, cap, Dimension::stress_intensity),
                               epistemic ? ", epistemic" : ""));
    return toughness;
}

std::optional<Toughness> read_asme_curve(const Table& root, Component& component) {
    const Table material = root.table("material");
    const Table table = material.table("toughness");
    const auto curve = table.choice("curve", {"asme-kic", "asme-kir"});
    const auto rt_ndt = read_temperature(table, "rt_ndt");
    const CurveConditions conditions(root, component);
    const Expr cap = table.input("upper_shelf", Dimension::stress_intensity, Need::optional, Sign::positive)
                         .value_or(fracture::asme_upper_shelf);
    if (!curve || !rt_ndt) {
        return std::nullopt;
    }
    component.names.bounds.push_back(table.path_of(""));
    const bool initiation = *curve == "asme-kic";
    const auto bound = initiation ? fracture::asme_kic : fracture::asme_kir;
    Toughness toughness =
        conditions.applied_to(fracture::indexed_toughness(bound, *rt_ndt, conditions.temperature, cap));
    toughness.can_vanish = can_vanish(table, cap);
    material.add_input(
        "toughness", Dimension::stress_intensity, toughness.value,
        fmt::format("ASME {} lower bound, RT_NDT {}, {}, upper shelf {}", initiation ? "KIc" : "KIR",
                    nominal_words(table, *rt_ndt, Dimension::temperature), conditions.words(),
                    nominal_words(table, cap, Dimension::stress_intensity)));
    return toughness;
}

}  // namespace

std::optional<Toughness> read_toughness(const Table& root, Component& component) {
    const Table table = root.table("material");
    const std::string family =
        table.is_text("toughness.distribution") ? table.text("toughness.distribution").value_or("") : "";
    if (text::same_name(family, "master-curve")) {
        return read_master_curve(root, component);
    }
    if (text::same_name(family, "ornl-weibull")) {
        return read_ornl_curve(root, component);
    }
    if (table.has("toughness.curve")) {
        return read_asme_curve(root, component);
    }
    const auto value = table.input(
        "toughness", Dimension::stress_intensity,
        !component.limits.empty() || table.has("tearing") ? Need::optional : Need::required, Sign::positive);
    if (!value) {
        return std::nullopt;
    }
    Toughness toughness{.value = *value, .can_vanish = can_vanish(table, *value)};
    const std::vector<std::size_t> slots = slots_of(*value);
    if (slots.size() == 1 && table.variables()[slots[0]].key == table.path_of("toughness")) {
        toughness.scatter = {.slot = slots[0]};
    }
    return toughness;
}

}  // namespace flawcast::study
