// [geometry], driven by the catalogue of types.
#include <algorithm>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "fracture/geometries/catalogue.hpp"
#include "study/component/component_parts.hpp"
#include "study/component/factor_table.hpp"

namespace flawcast::study {
namespace {

using fracture::GeometrySpec;
using fracture::GeometryType;

void read_dimensions(const Table& table, const GeometryType& type, GeometrySpec& spec,
                     fracture::Component& component) {
    for (const fracture::GeometryNumber& own : type.own_numbers) {
        const auto read = own.multiplies_k ? harmless_input : positive_input;
        spec.numbers[own.key] = read(table, own.key, own.dimension, Need::required, component).value_or(1);
    }
    for (const auto& [key, member] : {std::pair{"outer_diameter", &GeometrySpec::outer_diameter},
                                      {"width", &GeometrySpec::width},
                                      {"thickness", &GeometrySpec::thickness}}) {
        if (type.has_key(key)) {
            spec.*member =
                positive_input(table, key, text::Dimension::length, Need::required, component).value_or(1);
        }
    }
}

const GeometryType* read_geometry_type(const Table& table) {
    std::vector<std::string_view> names;
    for (const GeometryType& type : fracture::geometry_types()) {
        names.push_back(type.name);
    }
    const auto name = table.choice("type", names, Need::required);
    return name ? &fracture::geometry_type(*name) : nullptr;
}

/// Keys of the other types are known, but do nothing here.
void pass_over_other_keys(const Table& table, const GeometryType& type) {
    for (const std::string& key : table.keys()) {
        const auto& types = fracture::geometry_types();
        const bool known =
            std::any_of(types.begin(), types.end(), [&](const auto& other) { return other.has_key(key); });
        if (known && !type.has_key(key) && key != "reference_stress" && key != "ligament") {
            table.unused(key, fmt::format("{} does not use it", type.name));
        }
    }
}

std::string read_solution(const Table& table, const GeometryType& type) {
    if (type.solutions == fracture::Solutions::own) {
        table.unused("solution", fmt::format("{} takes its factors from the study", type.name));
        return "user";
    }
    const auto solution = table.choice("solution", {"tables", "handbook"});
    if (type.solutions == fracture::Solutions::tables_and_handbook) {
        return solution.value_or("tables");
    }
    if (solution == "tables") {
        table.error(
            "solution",
            fmt::format("there are no tables for {}; give \"handbook\", or remove the key", type.name));
    }
    return "handbook";
}

void read_pressure_options(const Table& root, const Table& table, const GeometryType& type,
                           GeometrySpec& spec) {
    const std::vector<Table> cycles = root.tables("cycles");
    // A file of cycles, a proof test or a transient may bring a pressure that no key here shows.
    const bool pressed = root.has("loads.pressure") || root.has("proof_tests") || root.has("transient") ||
                         std::any_of(cycles.begin(), cycles.end(), [](const Table& block) {
                             return block.has("pressure") || block.has("histogram") || block.has("history");
                         });
    const auto read = [&](std::string_view key, bool& value) {
        if (const auto given = type.has_key(key) ? table.flag(key) : std::nullopt) {
            value = *given;
            if (!pressed) {
                table.unused(key, "the study has no pressure");
            } else if (key == "face_pressure" && spec.outer) {
                table.unused(key, "pressure never reaches an outer crack");
            }
        }
    };
    read("closed_ends", spec.closed_ends);
    read("face_pressure", spec.face_pressure);
}

void read_geometry_options(const Table& root, const Table& table, const GeometryType& type,
                           GeometrySpec& spec, fracture::Component& component) {
    if (type.has_key("side")) {
        component.names.side = table.choice("side", {"inner", "outer"}).value_or("inner");
        spec.outer = component.names.side == "outer";
    }
    if (type.has_key("cracks")) {
        const std::uint64_t cracks = table.count("cracks", Need::required).value_or(1);
        if (cracks != 1 && cracks != 2) {
            table.error("cracks", fmt::format("found {}; give 1 or 2", cracks));
        }
        spec.two_cracks = cracks == 2;
        component.names.cracks = spec.two_cracks ? 2 : 1;
    }
    read_pressure_options(root, table, type, spec);

    const Table failure = root.table("failure");
    spec.net_section = failure.choice("reference_stress", {"local", "net-section"}) == "net-section";
    if (component.criterion == fracture::Criterion::lefm) {
        failure.unused("reference_stress", "only a failure assessment diagram has a reference stress");
    } else if (!type.has_key("reference_stress")) {
        failure.unused("reference_stress", fmt::format("{} has no choice of reference stress", type.name));
    } else {
        component.names.assumptions.emplace_back(spec.net_section
                                                     ? "Collapse is that of the net section."
                                                     : "Collapse is that of the ligament (Kastner).");
    }
}

void check_clearance(const Table& table, fracture::Component& component) {
    if (const auto& clearance = component.geometry->facts().clearance) {
        const double nominal = table.nominal(clearance->value);
        if (nominal > 0) {
            require_positive(table, std::string(clearance->name), clearance->value, component);
        } else {
            table.error(clearance->key,
                        fmt::format("this geometry cannot exist: {} is {}, and must be above 0",
                                    clearance->name, table.shown(nominal, text::Dimension::length)));
        }
    }
}

}  // namespace

GeometrySpec read_geometry(const Table& root, fracture::Component& component) {
    const Table table = root.table("geometry");
    const std::size_t faults = table.error_count();
    const GeometryType* type = read_geometry_type(table);
    if (type == nullptr) {
        table.skip_rest();
        root.table("failure").toml("reference_stress");
        return {};
    }
    component.names.geometry = type->name;
    component.names.sketch = type->sketch;
    component.names.solution = read_solution(table, *type);

    GeometrySpec spec;
    // A type that has only a handbook leaves the default, the tables, to the surface crack that it may
    // become.
    spec.handbook = component.names.solution == "handbook" && table.has("solution");
    read_dimensions(table, *type, spec, component);
    component.model_factor =
        harmless_input(table, "model_factor", text::Dimension::none, Need::optional, component).value_or(1);
    read_geometry_options(root, table, *type, spec, component);
    pass_over_other_keys(table, *type);
    if (type->has_key("file")) {
        const auto factors = read_factor_table(table);
        if (!factors) {
            return {};
        }
        spec.table = *factors;
    }

    try {
        component.geometry = type->make(spec);
    } catch (const InputError& fault) {
        table.error("side", fault.what());
    }
    if (table.error_count() == faults) {
        check_clearance(table, component);
    }
    return spec;
}

void read_ligament(const Table& crack, GeometrySpec spec, fracture::Component& component) {
    using text::Dimension;
    const auto ligament = harmless_input(crack, "ligament", Dimension::length, Need::optional, component);
    if (!ligament || !component.geometry) {
        return;
    }
    const GeometryType& type = fracture::geometry_type(component.names.geometry);
    if (!type.has_key("ligament")) {
        crack.error(
            "ligament",
            fmt::format("only an embedded flaw has one, and {} is none; remove it, or change the type",
                        type.name));
        return;
    }
    const numerics::Expr size = max(component.crack.size, 0);
    if (const double room = crack.nominal(spec.thickness / 2 - size);
        crack.nominal(*ligament) > room * (1 + 1e-9) && room > 0) {
        crack.error("ligament", fmt::format("{} does not fit: it is the distance to the nearer face, so this "
                                            "flaw and wall leave at most {}",
                                            crack.shown(crack.nominal(*ligament), Dimension::length),
                                            crack.shown(room, Dimension::length)));
    } else if (room > 0) {
        spec.centre_depth = size + *ligament;
        component.geometry = type.make(spec);
    }
}

}  // namespace flawcast::study
