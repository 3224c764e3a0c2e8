// Toughness and tearing resistance from the results of other tests: J, CTOD and Charpy energy.
#include <fmt/format.h>

#include "fracture/failure/conversions.hpp"
#include "fracture/failure/tearing.hpp"
#include "study/component/component_parts.hpp"

namespace flawcast::study {
namespace {

using fracture::Component;
using fracture::Toughness;
using numerics::Expr;
using text::Dimension;

/// Records a fault unless [material] has this stress, which a conversion needs.
void require_stress(const Table& material, std::string_view key, const std::optional<Expr>& value,
                    std::string_view test) {
    if (!value && !material.has(key)) {
        material.missing(key, fmt::format("a stress with its unit, to convert {} to K", test));
    }
}

Expr read_test_result(const Table& table, std::string_view key, Dimension dimension, Component& component) {
    return positive_input(table, key, dimension, Need::required, component).value_or(1);
}

Expr read_charpy_energy(const Table& table, std::string_view use, Component& component) {
    component.names.bounds.push_back(table.path_of(""));
    component.names.assumptions.push_back(
        fmt::format("{} is a lower bound for ferritic steel, from the full-size Charpy energy at the "
                    "temperature of service, so it biases pf upward.",
                    use));
    return read_test_result(table, "charpy", Dimension::energy, component);
}

fracture::Tearing upper_shelf_from(const Table& material, const Expr& energy, Component& component) {
    require_stress(material, "youngs_modulus", component.material.youngs_modulus, "J");
    component.names.assumptions.emplace_back(
        "The upper-shelf J is Wallin's, with an exponent from one open implementation of BS 7910. It says "
        "nothing of cleavage.");
    return fracture::upper_shelf_resistance(energy);
}

std::optional<Toughness> read_charpy_toughness(const Table& material, Component& component,
                                               std::string& description) {
    const Table table = material.table("toughness");
    const Expr energy = read_charpy_energy(table, "The toughness", component);
    if (!table.has("correlation")) {
        table.missing(
            "correlation",
            R"("lower-shelf" where the steel may cleave, or "upper-shelf" where it is fully ductile; there is no default)");
    }
    const auto correlation = table.choice("correlation", {"lower-shelf", "upper-shelf"});
    description = fmt::format("lower bound from the Charpy energy, {}", correlation.value_or(""));
    if (correlation != "lower-shelf") {
        table.unused("thickness", "only the lower-shelf correlation depends on it");
        const auto at_initiation = [&] {
            return upper_shelf_from(material, energy, component).j_at(fracture::tearing_initiation);
        };
        return correlation ? std::optional(Toughness{toughness_from_j(at_initiation(), component.material)})
                           : std::nullopt;
    }
    const Expr wall = component.geometry ? component.geometry->facts().thickness : 1;
    if (wall.is(infinity) && !table.has("thickness")) {
        table.missing("thickness",
                      fmt::format("that of the section, which the correlation needs and {} does not tell",
                                  component.names.geometry));
    }
    return fracture::lower_shelf_toughness(
        energy,
        positive_input(table, "thickness", Dimension::length, Need::optional, component).value_or(wall));
}

}  // namespace

bool has_test_toughness(const Table& material) {
    return material.has("toughness.j") || material.has("toughness.ctod") || material.has("toughness.charpy");
}

std::optional<Toughness> read_test_toughness(const Table& material, Component& component) {
    const Table table = material.table("toughness");
    const fracture::Material& steel = component.material;
    const std::size_t faults = table.error_count();
    std::optional<Toughness> toughness;
    std::string description;
    if (static_cast<int>(table.has("j")) + static_cast<int>(table.has("ctod")) +
            static_cast<int>(table.has("charpy")) >
        1) {
        table.error("", "has more than one of j, ctod and charpy; keep one");
        table.skip_rest();
    } else if (table.has("charpy")) {
        toughness = read_charpy_toughness(material, component, description);
    } else if (table.has("ctod")) {
        require_stress(material, "yield_strength", steel.yield_strength, "CTOD");
        require_stress(material, "tensile_strength", steel.tensile_strength, "CTOD");
        require_stress(material, "youngs_modulus", steel.youngs_modulus, "CTOD");
        toughness = Toughness{toughness_from_j(
            j_from_ctod(read_test_result(table, "ctod", Dimension::length, component), steel), steel)};
        description = "from CTOD, in plane strain";
    } else {
        require_stress(material, "youngs_modulus", steel.youngs_modulus, "J");
        toughness = Toughness{
            toughness_from_j(read_test_result(table, "j", Dimension::energy_per_area, component), steel)};
        description = "from J, in plane strain";
    }
    if (!toughness || table.error_count() > faults) {
        return std::nullopt;
    }
    toughness->can_vanish = can_vanish(table, toughness->value);
    material.add_input("toughness", Dimension::stress_intensity, toughness->value, description);
    return toughness;
}

std::optional<fracture::Tearing> read_tearing(const Table& material, Component& component) {
    // In mm. No test measures more, and each step costs every draw another assessment.
    constexpr double longest_tearing = 100;
    const Table table = material.table("tearing");
    if (!table.exists()) {
        return std::nullopt;
    }
    if (component.criterion == fracture::Criterion::lefm) {
        table.error(
            "",
            R"(needs a failure assessment diagram; give failure.criterion = "fad-option-1", or remove it)");
    }
    fracture::Tearing tearing;
    if (!table.has("charpy")) {
        require_stress(material, "youngs_modulus", component.material.youngs_modulus, "J");
        tearing.j1 = read_test_result(table, "j1", Dimension::energy_per_area, component);
        tearing.exponent =
            max(table.input("exponent", Dimension::none, Need::required, Sign::non_negative).value_or(0), 0);
        if (table.nominal(tearing.exponent) > 1) {
            table.error("exponent", fmt::format("found {:g}; a resistance curve has one from 0 to 1",
                                                table.nominal(tearing.exponent)));
        }
    } else if (table.has("j1") || table.has("exponent")) {
        table.error("charpy", "gives the whole curve, so it does not go with j1 or exponent; keep one form");
        table.skip_rest();
    } else {
        tearing = upper_shelf_from(material, read_charpy_energy(table, "The tearing resistance", component),
                                   component);
    }
    tearing.limit = table.input("limit", Dimension::length, Need::required, Sign::positive).value_or(1);
    const std::string start = table.shown(fracture::tearing_initiation, Dimension::length);
    if (const double limit = table.nominal(tearing.limit);
        limit < fracture::tearing_initiation || limit > longest_tearing) {
        table.error(
            "limit",
            fmt::format("found {}; give the tearing up to which the curve was measured, from {} to {}",
                        table.shown(limit, Dimension::length), start,
                        table.shown(longest_tearing, Dimension::length)));
        return std::nullopt;
    }
    tearing.steps = fracture::tearing_steps(std::min(likely_largest(table, tearing.limit), longest_tearing));
    component.names.assumptions.push_back(fmt::format(
        "The crack fails only if it fails at every amount of ductile tearing, from {} to the limit.", start));
    return tearing;
}

}  // namespace flawcast::study
