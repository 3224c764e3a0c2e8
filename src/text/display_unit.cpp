#include "text/display_unit.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "text/strings.hpp"

namespace flawcast::text {
namespace {

struct UnitNames {
    Dimension dimension;
    std::string_view si;
    std::string_view us;
    /// As parse_unit spells it, since that holds the only copy of each factor.
    std::string_view us_spelling;
};

constexpr std::array<UnitNames, 20> unit_names{{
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
    {Dimension::energy, "J", "ft·lbf", "ft*lbf"},
    {Dimension::distance, "km", "mi", "mi"},
    {Dimension::frequency_per_distance, "/km/year", "/mi/year", "/mi/year"},
    {Dimension::per_length, "/mm", "/in", "/in"},
    {Dimension::conductivity, "W/(m·K)", "Btu/(h·ft·°F)", "Btu/h/ft/degF"},
    {Dimension::film_coefficient, "W/(m²·K)", "Btu/(h·ft²·°F)", "Btu/h/ft^2/degF"},
    {Dimension::density, "kg/m³", "lb/ft³", "lb/ft^3"},
    {Dimension::specific_heat, "J/(kg·K)", "Btu/(lb·°F)", "Btu/lb/degF"},
    {Dimension::expansion, "/K", "/°F", "/degF"},
    {Dimension::temperature_rate, "K/h", "°F/h", "degF/h"},
}};
constexpr UnitNames pressure_names{Dimension::stress, "MPa", "psi", "psi"};

}  // namespace

ShownUnit shown_unit(std::string_view fixed, UnitSystem system, std::string_view key) {
    for (const UnitNames& usual : unit_names) {
        if (fixed_unit(usual.dimension) != fixed) {
            continue;
        }
        const bool is_pressure =
            usual.dimension == Dimension::stress && key.find("pressure") != std::string_view::npos;
        const UnitNames& names = is_pressure ? pressure_names : usual;
        if (system == UnitSystem::si) {
            return {std::string(names.si)};
        }
        const Conversion to_fixed = parse_unit(names.us_spelling, names.dimension);
        return {std::string(names.us), {1 / to_fixed.factor, -to_fixed.offset / to_fixed.factor}};
    }
    // Results give a difference of temperature in K, so that no offset is applied to it.
    if (fixed == "K" && system == UnitSystem::us) {
        return {"°F", {shown_unit(fixed_unit(Dimension::temperature), system).conversion.factor, 0}};
    }
    if (fixed == fixed_unit(Dimension::frequency)) {
        return {"/year"};
    }
    return {fixed == fixed_unit(Dimension::none) ? "" : printable(fixed)};
}

std::string shown_quantity(double value, Dimension dimension, UnitSystem system, std::string_view key,
                           int digits) {
    ShownUnit unit = shown_unit(fixed_unit(dimension), system, key);
    if (dimension == Dimension::temperature_difference) {
        unit.conversion.offset = 0;
    }
    // A pressure of five figures in psi is not to turn into a power of ten.
    const double shown = unit.conversion(value);
    return fmt::format("{:.{}g}{}{}", shown, std::abs(shown) >= 9999 ? std::max(digits, 6) : digits,
                       unit.name.empty() ? "" : " ", unit.name);
}

}  // namespace flawcast::text
