#include "study/transient/wall_section.hpp"

#include <array>

#include <fmt/format.h>

#include "results/names/transient.hpp"
#include "study/transient/pairs.hpp"

namespace flawcast::study {
namespace {

using text::Dimension;

struct MetalProperty {
    std::string_view key;
    Dimension dimension;
    thermal::PiecewiseLinear thermal::Metal::*member;
    /// Wide of every structural metal, from magnesium to tungsten and from titanium alloys to copper.
    double least;
    double greatest;
};

constexpr std::array<MetalProperty, 4> thermal_properties{{
    {"conductivity", Dimension::conductivity, &thermal::Metal::conductivity, 4, 450},
    {"density", Dimension::density, &thermal::Metal::density, 1500, 23000},
    {"specific_heat", Dimension::specific_heat, &thermal::Metal::specific_heat, 100, 2100},
    {"expansion", Dimension::expansion, &thermal::Metal::expansion, 5e-7, 4e-5},
}};
constexpr MetalProperty modulus_property{"youngs_modulus", Dimension::stress, &thermal::Metal::youngs_modulus,
                                         3e4, 5e5};

void warn_of_unlikely(const Table& table, const MetalProperty& property,
                      const thermal::PiecewiseLinear& curve) {
    if (curve.least() < property.least || curve.greatest() > property.greatest) {
        const double odd = curve.least() < property.least ? curve.least() : curve.greatest();
        table.warn(
            property.key, codes::unlikely_property,
            fmt::format("no structural metal has {}; they lie between {} and {}. Check the unit",
                        table.shown(odd, property.dimension), table.shown(property.least, property.dimension),
                        table.shown(property.greatest, property.dimension)));
    }
}

void read_property(const Table& table, const MetalProperty& property, thermal::Metal& metal) {
    const Sign sign = property.dimension == Dimension::expansion ? Sign::non_negative : Sign::positive;
    if (const auto pairs = read_pairs(table, property.key, {Dimension::temperature, property.dimension, sign},
                                      Need::required)) {
        metal.*property.member = pairs->nominal(table);
        warn_of_unlikely(table, property, metal.*property.member);
    }
}

/// All but the elastic constants.
thermal::Metal read_metal(const Table& table) {
    thermal::Metal metal;
    for (const MetalProperty& property : thermal_properties) {
        read_property(table, property, metal);
    }
    if (const auto reference = table.constant("expansion_reference", Dimension::temperature)) {
        metal.expansion_reference = *reference;
    } else if (!metal.expansion.is_constant()) {
        table.explain("expansion_reference",
                      table.shown(metal.expansion_reference, Dimension::temperature) + ", by default");
    }
    return metal;
}

thermal::Cladding read_cladding(const Table& table, double wall) {
    thermal::Cladding cladding{read_metal(table)};
    read_property(table, modulus_property, cladding.metal);
    cladding.metal.poissons_ratio =
        fixed_value(table, "poissons_ratio", Dimension::none, Need::optional, Sign::non_negative)
            .value_or(0.3);
    if (cladding.metal.poissons_ratio > 0.5) {
        table.error("poissons_ratio", fmt::format("found {:.4g}; it must lie between 0 and 0.5",
                                                  cladding.metal.poissons_ratio));
    }
    cladding.stress_free_temperature =
        fixed_value(table, "stress_free_temperature", Dimension::temperature, Need::required, Sign::any)
            .value_or(0);
    const auto thickness = fixed_value(table, "thickness", Dimension::length, Need::required, Sign::positive);
    if (thickness && *thickness >= wall) {
        table.error(
            "thickness",
            fmt::format("found {}; it is a part of the wall of {}, so it must be less than that",
                        table.shown(*thickness, Dimension::length), table.shown(wall, Dimension::length)));
    }
    cladding.thickness = thickness.value_or(0);
    return cladding;
}

void read_elastic_constants(const Table& root, const fracture::Material& material, StatedWall& stated) {
    const Table table = root.table("material");
    thermal::Metal& metal = stated.wall.base;
    metal.poissons_ratio = table.nominal(material.poissons_ratio);
    numerics::Expr modulus = 1;
    if (table.is_list("youngs_modulus")) {
        // A fault in the pairs has been reported with the strengths.
        if (material.youngs_modulus) {
            read_property(table, modulus_property, metal);
        }
    } else if (material.youngs_modulus) {
        modulus = *material.youngs_modulus;
        metal.youngs_modulus = table.nominal(modulus);
        warn_of_unlikely(table, modulus_property, metal.youngs_modulus);
    } else if (!table.has("youngs_modulus")) {
        table.missing("youngs_modulus", "a stress with its unit, from which the thermal stress follows");
    }

    // With one metal the stress is in proportion to E / (1 - nu).
    const numerics::Expr biaxial = modulus / (1 - material.poissons_ratio);
    stated.stiffness = biaxial / table.nominal(biaxial);
    if (root.has("cladding") && !biaxial.is_constant()) {
        table.error(modulus.is_constant() ? "poissons_ratio" : "youngs_modulus",
                    "cannot be random in a clad wall, which is solved once; put the doubt in "
                    "transient.thermal_factor");
    }
}

void read_shape(const Table& root, const fracture::Geometry::Facts& facts, thermal::Wall& wall) {
    const Table transient = root.table("transient");
    const auto fixed = [&](const numerics::Expr& value, std::string_view key) {
        if (!value.is_constant()) {
            root.table("geometry")
                .error(key,
                       "cannot be random in a transient, since the wall is solved once; give a fixed value, "
                       "or a [sweep]");
        }
        return root.nominal(value);
    };
    wall.thickness = fixed(facts.wall(), facts.profile_span ? "width" : "thickness");
    if (facts.bore) {
        wall.inner_radius = facts.wall().is_constant() ? fixed(facts.bore->radius, "outer_diameter") : 1;
        transient.unused("restraint", "a pipe's own hoop holds its wall");
        return;
    }
    if (!transient.has("restraint")) {
        transient.missing("restraint",
                          "\"flat\" if the plate cannot bend, or \"free\" if it can. Held flat, its thermal "
                          "K may be several times higher");
    }
    wall.shape = transient.choice("restraint", {"flat", "free"}) == "free"
                     ? thermal::Shape::plate_free_to_bend
                     : thermal::Shape::plate_held_flat;
}

}  // namespace

StatedWall read_wall(const Table& root, const fracture::Component& component) {
    StatedWall stated{{.thickness = infinity, .base = read_metal(root.table("material"))}};
    read_elastic_constants(root, component.material, stated);
    if (component.geometry) {
        read_shape(root, component.geometry->facts(), stated.wall);
    } else {
        root.toml("transient.restraint");
    }
    if (root.has("cladding")) {
        stated.wall.cladding = read_cladding(root.table("cladding"), stated.wall.thickness);
    }
    return stated;
}

void refuse_thermal_keys(const Table& root) {
    const Table material = root.table("material");
    for (const MetalProperty& property : thermal_properties) {
        material.unused(property.key, "there is no [transient]");
    }
    material.unused("expansion_reference", "there is no [transient]");
    if (root.toml("cladding")) {
        root.error("cladding",
                   "acts only in a [transient]. For a steady state, give one whose fluid stays at the "
                   "initial temperature");
    }
}

std::optional<numerics::Expr> read_varying_modulus(const Table& material) {
    const auto pairs =
        read_pairs(material, modulus_property.key,
                   {Dimension::temperature, Dimension::stress, Sign::positive}, Need::required);
    return pairs ? std::optional<numerics::Expr>(pairs->nominal(material).greatest()) : std::nullopt;
}

}  // namespace flawcast::study
