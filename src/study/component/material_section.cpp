// [material]: the strengths, and which form of toughness the study gives.
#include <fmt/format.h>

#include "fracture/grades.hpp"
#include "results/names/study.hpp"
#include "study/component/component_parts.hpp"
#include "study/transient/transient_section.hpp"
#include "study/transient/wall_section.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

using fracture::Component;
using numerics::Expr;
using text::Dimension;

/// A letter after the name, as in X65M, tells how the steel was treated, and leaves its least strengths the
/// same.
const fracture::PipeGrade* find_grade(const std::string& written) {
    for (const fracture::PipeGrade& grade : fracture::pipe_grades) {
        for (const std::string_view name : {grade.name, grade.metric_name}) {
            for (const std::string_view treatment : {"", "R", "N", "Q", "M"}) {
                if (text::same_name(written, fmt::format("{}{}", name, treatment))) {
                    return &grade;
                }
            }
        }
    }
    return nullptr;
}

void read_strengths(const Table& root, const Table& table, Component& component) {
    fracture::Material& material = component.material;
    const auto read = [&](std::string_view key, bool decides_failure, std::optional<Expr>& member) {
        const auto stated = decides_failure
                                ? positive_input(table, key, Dimension::stress, Need::optional, component)
                                : table.input(key, Dimension::stress, Need::optional, Sign::positive);
        member = stated ? stated : member;
        if (decides_failure && !member && !table.has(key)) {
            table.missing(key, fmt::format("a stress with its unit, which the criterion {} needs",
                                           component.names.criterion));
        }
    };
    const bool diagram = component.criterion != fracture::Criterion::lefm;
    const bool option_1 = component.criterion == fracture::Criterion::fad_option_1;
    read("yield_strength", diagram, material.yield_strength);
    read("tensile_strength", diagram, material.tensile_strength);
    if (root.has("transient") && table.is_list("youngs_modulus")) {
        material.youngs_modulus = read_varying_modulus(table);
    } else {
        read("youngs_modulus", option_1, material.youngs_modulus);
    }
    material.yield_plateau = table.flag("yield_plateau").value_or(false);
    // A law of growth checks the steel's strength against its range.
    if (!diagram && table.has("tensile_strength") && !table.has("toughness.ctod") && !root.has("growth")) {
        table.warn("tensile_strength", codes::unused,
                   "has no effect: only a failure assessment diagram uses it");
    }
    if (!option_1) {
        table.unused("yield_plateau", "only the criterion fad-option-1 uses it");
    }
    if (material.yield_strength && material.tensile_strength) {
        const double yield = table.nominal(*material.yield_strength);
        const double tensile = table.nominal(*material.tensile_strength);
        if (tensile < yield) {
            table.error(
                "tensile_strength",
                fmt::format("found {}; it must not be below the yield strength of {}",
                            table.shown(tensile, Dimension::stress), table.shown(yield, Dimension::stress)));
        }
    }
    if (const auto ratio =
            table.input("poissons_ratio", Dimension::none, Need::optional, Sign::non_negative)) {
        material.poissons_ratio = *ratio;
        if (!table.has("youngs_modulus")) {
            table.warn("poissons_ratio", codes::unused,
                       "has no effect: the energy release rate needs youngs_modulus too");
        }
        if (table.nominal(*ratio) > 0.5) {
            table.error("poissons_ratio",
                        fmt::format("found {:.4g}; it must lie between 0 and 0.5", table.nominal(*ratio)));
        }
    }
}

}  // namespace

void read_grade(const Table& table, Component& component) {
    const std::optional<std::string> written = table.text("grade");
    const fracture::PipeGrade* grade = written ? find_grade(*written) : nullptr;
    if (grade == nullptr) {
        if (written) {
            table.error("grade", fmt::format("found {}; give a line-pipe grade such as \"B\", \"X52\" or "
                                             "\"L360\", up to X80, or state the strengths",
                                             text::in_quotes(*written)));
        }
        return;
    }
    std::vector<std::string_view> taken;
    const auto take = [&](std::string_view key, std::string_view words, double strength,
                          std::optional<Expr>& member) {
        if (!table.has(key)) {
            member = strength;
            table.add_input(key, Dimension::stress, strength,
                            fmt::format("{}, the specified least of {}",
                                        table.described(strength, Dimension::stress), grade->name));
            component.names.bounds.push_back(table.path_of(key));
            taken.push_back(words);
        }
    };
    take("yield_strength", "yield strength", grade->yield_strength, component.material.yield_strength);
    take("tensile_strength", "tensile strength", grade->tensile_strength,
         component.material.tensile_strength);
    if (taken.empty()) {
        table.warn("grade", codes::unused, "has no effect: both strengths are stated");
    } else {
        component.names.assumptions.push_back(
            fmt::format("Grade {} gives the {}. A specified minimum is a lower bound, not a mean.",
                        grade->name, text::join(taken, " and the ")));
    }
}

void read_material(const Table& root, Component& component) {
    const Table table = root.table("material");
    fracture::Material& material = component.material;
    // A conversion and a transient need the strengths first. Otherwise they come last, since the order of the
    // variables is stored.
    const bool converts = has_test_toughness(table);
    const bool strengths_first = converts || root.has("transient");
    if (strengths_first) {
        read_strengths(root, table, component);
    }
    read_transient(root, component);
    material.toughness = converts ? read_test_toughness(table, component) : read_toughness(root, component);
    Expr knockdown = 1;
    if (table.has("toughness") || table.has("tearing")) {
        knockdown =
            positive_input(table, "knockdown", Dimension::none, Need::optional, component).value_or(1);
    } else {
        table.unused("knockdown", "there is no toughness");
    }
    if (!strengths_first) {
        read_strengths(root, table, component);
    }
    material.tearing = read_tearing(table, component);
    material.knockdown = knockdown;
    if (material.toughness && !knockdown.is(1)) {
        material.toughness = material.toughness->knocked_down(knockdown);
    }
    if (material.tearing) {
        material.tearing->j1 *= square(knockdown);
    }
}

}  // namespace flawcast::study
