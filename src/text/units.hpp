// Physical quantities as engineers write them, converted to the fixed units used everywhere inside.
#pragma once

#include <string_view>

namespace flawcast::text {

/// Each dimension has one fixed unit: inputs, models and results all use it.
enum class Dimension {
    none,
    length,                  // mm
    stress,                  // MPa
    stress_intensity,        // MPa*m^0.5
    force,                   // kN
    moment,                  // kN*m
    temperature,             // degC
    temperature_difference,  // degC, with no offset: the spread of a temperature
    time,                    // year of 365.25 days
    frequency,               // 1/year
    length_per_cycle,        // mm/cycle
    speed,                   // mm/year
    energy_per_area,         // kJ/m^2
    energy_per_length,       // kJ/mm
    energy_per_mole,         // kJ/mol
};

/// The fixed unit as results name it; "1" for a pure number.
std::string_view fixed_unit(Dimension dimension);

/// fixed value = factor * written value + offset.
struct Conversion {
    double factor = 1;
    double offset = 0;

    double operator()(double written) const { return factor * written + offset; }
};

// These throw InputError saying what was found and what would be right; the caller adds the place.
Conversion parse_unit(std::string_view unit, Dimension dimension);
double parse_quantity(std::string_view text, Dimension dimension);

}  // namespace flawcast::text
