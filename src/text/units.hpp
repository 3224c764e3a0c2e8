// Physical quantities as engineers write them, converted to the fixed units used everywhere inside.
#pragma once

#include <optional>
#include <string>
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
    energy,                  // J
    distance,                // km, along a pipeline
    frequency_per_distance,  // 1/km/year
    event_time,              // s, within a transient
    per_length,              // 1/mm
    // These are read as thermal units.
    conductivity,      // W/m/K
    film_coefficient,  // W/m^2/K
    density,           // kg/m^3
    specific_heat,     // J/kg/K
    expansion,         // 1/K
    temperature_rate,  // K/h
};

/// The fixed unit as results name it; "1" for a pure number.
std::string_view fixed_unit(Dimension dimension);

/// For messages: "a length".
std::string_view name_of(Dimension dimension);
/// For descriptions: "5 mm", to six figures.
std::string format_quantity(double value, Dimension dimension);

/// fixed value = factor * written value + offset.
struct Conversion {
    double factor = 1;
    double offset = 0;

    double operator()(double written) const { return factor * written + offset; }
    /// True for two spellings of one unit.
    bool is_like(const Conversion& other) const;
};

/// A finite number, and whatever follows it.
struct WrittenQuantity {
    double number = 0;
    std::string unit;
};

/// True for a unit of any dimension.
bool is_unit(std::string_view unit);
/// Nothing for an unknown unit, or one of no Dimension. Of two that fit, it gives the first.
std::optional<Dimension> dimension_of(std::string_view unit);

/// Nothing for a unit that is unknown, or of another dimension.
std::optional<Conversion> conversion_to(std::string_view unit, Dimension dimension);

// These throw InputError saying what was found and what would be right; the caller adds the place.
WrittenQuantity split_quantity(std::string_view text);
Conversion parse_unit(std::string_view unit, Dimension dimension);
/// `default_unit` serves for a bare number.
double parse_quantity(std::string_view text, Dimension dimension, std::string_view default_unit = {});

}  // namespace flawcast::text
