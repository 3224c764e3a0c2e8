#include "study/component/component_section.hpp"

#include <fmt/format.h>

#include "fracture/failure/verdict.hpp"
#include "fracture/successor.hpp"
#include "results/names/answer.hpp"
#include "results/names/component.hpp"
#include "study/component/component_parts.hpp"
#include "study/transient/transient_section.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

using fracture::Component;
using numerics::Expr;
using text::Dimension;

void read_failure(const Table& table, Component& component) {
    using enum fracture::Criterion;
    const std::string name =
        table.choice("criterion", {"lefm", "fad-option-1", "fad-api-579"}).value_or("lefm");
    component.names.criterion = name;
    component.criterion = name == "lefm" ? lefm : name == "fad-option-1" ? fad_option_1 : fad_api_579;
    if (component.criterion == lefm) {
        table.unused("model_factor",
                     "it multiplies the reference stress, which only a failure assessment diagram has");
    } else {
        component.collapse_factor =
            harmless_input(table, "model_factor", Dimension::none, Need::optional, component).value_or(1);
    }
    for (const fracture::FailureMode& mode : fracture::failure_modes) {
        if (mode.limit && table.has(mode.name)) {
            component.limits.emplace(
                mode.name,
                positive_input(table, mode.name, *mode.limit, Need::optional, component).value_or(infinity));
        }
    }
}

/// An a/c of 0 is a crack with no end, for which only the length of a pipe has room.
std::optional<Expr> read_aspect_ratio(const Table& table, Component& component) {
    // K is that of the endless crack to four figures, and the length stays a number.
    constexpr double endless = 1e-6;
    const std::string_view key = "aspect_ratio";
    auto ratio = table.input(key, Dimension::none, Need::optional, Sign::non_negative);
    if (!ratio || table.nominal(*ratio) > 0) {
        require_positive(table, table.path_of(key), ratio.value_or(1), component);
        return ratio;
    }
    if (!ratio->is(0)) {
        table.error(key, "has a median of 0; it must be above 0");
    } else if (component.geometry && !component.geometry->facts().severing_half_length.is(infinity)) {
        table.error(key,
                    "found 0; it must be above 0. For a crack that spans the whole body, use plate-edge or "
                    "pipe-full-circumference");
    }
    return endless;
}

void read_crack(const Table& table, Component& component) {
    const Expr size = table.input("size", Dimension::length, Need::required, Sign::non_negative).value_or(0);
    component.size_can_vanish = can_vanish(table, size);
    component.crack = fracture::Crack::with_aspect_ratio(size, 1);
    if (component.geometry && !component.geometry->facts().elliptical) {
        for (const std::string_view key : {"aspect_ratio", "length", "keep_shape"}) {
            table.unused(key, fmt::format("size alone describes the crack of {}", component.names.geometry));
        }
        return;
    }

    if (table.has("aspect_ratio") && table.has("length")) {
        table.error("length", "does not go with aspect_ratio; give one or the other");
    } else if (component.geometry && !table.has("aspect_ratio") && !table.has("length")) {
        table.missing("aspect_ratio", "a/c, or the crack's full length 2c as length");
    }
    if (const auto ratio = read_aspect_ratio(table, component)) {
        component.crack = fracture::Crack::with_aspect_ratio(size, *ratio);
    }
    if (const auto length = harmless_input(table, "length", Dimension::length, Need::optional, component)) {
        component.crack = fracture::Crack::with_half_length(size, *length / 2);
        component.length_given = true;
    }
    component.keep_shape = table.flag("keep_shape").value_or(false);
    if (component.geometry) {
        component.crack.least_aspect_ratio = least_value(table, component.crack.aspect_ratio);
    }
}

/// Warns of a nominal crack outside the solution's range.
void check_nominal_range(const Table& table, const Component& component) {
    const fracture::Geometry::Facts& facts = component.geometry->facts();
    const double size = table.nominal(component.crack.size);
    const fracture::Front front = front_of(component, component.crack);
    const fracture::Verdict verdict = judge(component, component.crack, front, component.service);
    if (table.nominal(verdict.fails_by(fracture::Mode::out_of_range)) != 0) {
        table.warn("size", codes::out_of_range,
                   fmt::format("the nominal crack of {} is beyond the solution's range ({}), which "
                               "ends at {}. It has no K, and counts as failed",
                               table.shown(size, Dimension::length), facts.range,
                               table.shown(table.nominal(facts.largest_size), Dimension::length)));
    }
    for (const fracture::Ratio& ratio : front.ratios) {
        if (size > 0 && table.nominal(ratio.is_outside()) != 0) {
            table.warn(
                "", codes::out_of_range,
                fmt::format(
                    "the nominal {} of {:.4g} is outside the solution's range ({}). The nearest valid ratio "
                    "is used, or the limiting solution where that is safer",
                    ratio.name, table.nominal(ratio.value), facts.range));
        }
    }
}

/// Refuses a nominal crack that cannot exist, and warns of one outside the solution's range.
void check_nominal_crack(const Table& table, const Component& component) {
    const fracture::Geometry::Facts& facts = component.geometry->facts();
    const double size = table.nominal(component.crack.size);
    const double half_length = table.nominal(component.crack.half_length);
    const std::string_view shape_key = !facts.elliptical        ? "size"
                                       : component.length_given ? "length"
                                                                : "aspect_ratio";
    if (const double room = table.nominal(facts.severing_size); size >= room) {
        table.error("size", fmt::format("a crack of {} cannot exist: it would cut through this {} at {}. "
                                        "Check the size and the dimensions",
                                        table.shown(size, Dimension::length), component.names.geometry,
                                        table.shown(room, Dimension::length)));
        return;
    }
    if (const double room = table.nominal(facts.severing_half_length); half_length > room) {
        table.error(shape_key,
                    fmt::format("a crack of length {} cannot exist: this {} has room for {}. "
                                "Check the crack and the dimensions",
                                table.shown(2 * half_length, Dimension::length), component.names.geometry,
                                table.shown(2 * room, Dimension::length)));
        return;
    }

    if (const auto next = surface_successor(component);
        next && table.nominal(has_surfaced(component, component.crack)) != 0) {
        check_nominal_range(table, next->component);
    } else {
        check_nominal_range(table, component);
    }
}

void check_reference_stress(const Table& failure, const Component& component) {
    if (component.criterion != fracture::Criterion::lefm &&
        !component.geometry->reference_stress(component.crack, {})) {
        failure.error("criterion",
                      fmt::format("{} needs a reference stress, and {} has no sound one; use \"lefm\", or "
                                  "another geometry",
                                  component.names.criterion, component.names.geometry));
    }
}

}  // namespace

fracture::Loads read_loads(const Table& table, const Component* component, Sign sign) {
    fracture::Loads loads;
    for (const fracture::LoadKind& kind : fracture::load_kinds) {
        if (component != nullptr && !component->geometry->takes(kind) && table.has(kind.key)) {
            table.toml(kind.key);
            table.error(kind.key, fmt::format("does not apply to {}; remove it, or give one of: {}",
                                              component->names.geometry,
                                              text::join(component->geometry->facts().loads)));
        } else {
            loads.*kind.member = table.input(kind.key, kind.dimension, Need::optional, sign).value_or(0);
        }
    }
    return loads;
}

void read_component(const Table& root, Study& study) {
    const auto component = std::make_shared<Component>();
    const Table failure = root.table("failure");
    const Table crack = root.table("crack");
    const Table loads = root.table("loads");
    const Table residual_stress = root.table("residual_stress");

    read_grade(root.table("material"), *component);
    const std::size_t faults = root.error_count();
    read_failure(failure, *component);
    const fracture::GeometrySpec spec = read_geometry(root, *component);
    read_crack(crack, *component);
    read_ligament(crack, spec, *component);
    const bool shape_is_sound = root.error_count() == faults;

    component->service.primary = read_loads(loads, component->geometry ? component.get() : nullptr);
    for (const fracture::LoadKind& kind : fracture::load_kinds) {
        component->has_loads = component->has_loads || loads.has(kind.key);
    }
    read_modifiers(root, *component);
    read_residual_stress(residual_stress, *component);
    read_material(root, *component);
    read_proof_tests(root, *component);
    read_leak(root, *component);
    if (!component->geometry) {
        return;
    }

    check_reference_stress(failure, *component);
    check_transient(root, *component);
    if (shape_is_sound) {
        check_nominal_crack(crack, *component);
    }
    if (!component->has_loads && !residual_stress.exists() && !root.has("cycles") && !root.has("transient") &&
        component->limits.empty()) {
        root.warn("loads", codes::no_load, "the study has no load and no residual stress, so K is 0");
    }
    if (!root.has("growth")) {
        crack.unused("keep_shape", "the crack does not grow");
    }
    // With cycles the peak loads are not known yet, and the reader of the life makes these checks.
    if (!root.has("cycles")) {
        check_method_limits(root, *component);
    }
    study.component = component;
}

}  // namespace flawcast::study
