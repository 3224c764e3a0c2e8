#include "report/display_units.hpp"

#include <array>
#include <cmath>

#include "report/format.hpp"
#include "text/strings.hpp"

namespace flawcast::report {
namespace {

using text::Dimension;

struct UnitNames {
    Dimension dimension;
    std::string_view si;
    std::string_view us;
    /// As parse_unit spells it, since that holds the only copy of each factor.
    std::string_view us_spelling;
};

constexpr std::array<UnitNames, 10> unit_names{{
    {Dimension::length, "mm", "in", "in"},
    {Dimension::stress, "MPa", "ksi", "ksi"},
    {Dimension::stress_intensity, "MPa√m", "ksi√in", "ksi*in^0.5"},
    {Dimension::force, "kN", "kip", "kip"},
    {Dimension::moment, "kN·m", "kip·ft", "kip*ft"},
    {Dimension::temperature, "°C", "°F", "degF"},
    {Dimension::length_per_cycle, "mm/cycle", "in/cycle", "in/cycle"},
    {Dimension::speed, "mm/year", "in/year", "in/year"},
    {Dimension::energy_per_area, "kJ/m²", "lbf/in", "lbf/in"},
    {Dimension::energy_per_length, "kJ/mm", "kJ/in", "kJ/in"},
}};

}  // namespace

std::vector<double> DisplayUnit::operator()(std::vector<double> fixed) const {
    for (double& value : fixed) {
        value = conversion(value);
    }
    return fixed;
}

std::string DisplayUnit::number(double fixed) const { return report::number(conversion(fixed)); }

std::string DisplayUnit::quantity(double fixed) const {
    std::string digits = number(fixed);
    if (name.empty() || std::isnan(fixed)) {
        return digits;
    }
    return digits + " " + (name == "year" && digits != "1" ? "years" : name);
}

std::string DisplayUnit::heading(std::string_view label) const {
    return name.empty() ? std::string(label) : std::string(label) + " [" + name + "]";
}

DisplayUnit display_unit(const results::Tree& tree, std::string_view fixed_unit) {
    const bool us = tree.contains("study/units") && tree.text("study/units") == "us";
    for (const UnitNames& names : unit_names) {
        if (text::fixed_unit(names.dimension) != fixed_unit) {
            continue;
        }
        if (!us) {
            return {std::string(names.si)};
        }
        const text::Conversion to_fixed = text::parse_unit(names.us_spelling, names.dimension);
        return {std::string(names.us), {1 / to_fixed.factor, -to_fixed.offset / to_fixed.factor}};
    }
    if (fixed_unit == "1/year") {
        return {"/year"};
    }
    return {fixed_unit == "1" ? "" : text::printable(fixed_unit)};
}

DisplayUnit unit_at(const results::Tree& tree, std::string_view path) {
    const results::Entry* entry = tree.find(path);
    return entry == nullptr ? DisplayUnit{} : display_unit(tree, entry->units);
}

std::string quantity_at(const results::Tree& tree, std::string_view path) {
    return unit_at(tree, path).quantity(tree.number(path));
}

}  // namespace flawcast::report
