#include "text/display_unit.hpp"

#include <array>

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

ShownUnit shown_unit(std::string_view fixed, UnitSystem system) {
    for (const UnitNames& names : unit_names) {
        if (fixed_unit(names.dimension) != fixed) {
            continue;
        }
        if (system == UnitSystem::si) {
            return {std::string(names.si)};
        }
        const Conversion to_fixed = parse_unit(names.us_spelling, names.dimension);
        return {std::string(names.us), {1 / to_fixed.factor, -to_fixed.offset / to_fixed.factor}};
    }
    if (fixed == fixed_unit(Dimension::frequency)) {
        return {"/year"};
    }
    return {fixed == fixed_unit(Dimension::none) ? "" : printable(fixed)};
}

std::string shown_quantity(double value, Dimension dimension, UnitSystem system) {
    ShownUnit unit = shown_unit(fixed_unit(dimension), system);
    if (dimension == Dimension::temperature_difference) {
        unit.conversion.offset = 0;
    }
    return fmt::format("{:.4g}{}{}", unit.conversion(value), unit.name.empty() ? "" : " ", unit.name);
}

}  // namespace flawcast::text
