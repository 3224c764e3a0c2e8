#include "text/units.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/encoding.hpp"
#include "text/strings.hpp"
#include "text/units/thermal_units.hpp"
#include "text/units/unit_parser.hpp"

namespace flawcast::text {
namespace {

constexpr double absolute_zero = -273.15;

struct DimensionFacts {
    std::string_view fixed_unit;
    std::string_view name;
    std::string_view usual_units;
};

/// In the order of Dimension.
constexpr std::array<DimensionFacts, 26> dimensions = {{
    {"1", "a pure number", "no unit, or %"},
    {"mm", "a length", "mm, m or in"},
    {"MPa", "a stress", "MPa, N/mm2, bar, psi or ksi"},
    {"MPa*m^0.5", "a stress intensity", "MPa*m^0.5, N/mm^1.5 or ksi*in^0.5"},
    {"kN", "a force", "N, kN, MN, lbf or kip"},
    {"kN*m", "a moment", "N*m, kN*m or kip*ft"},
    {"degC", "a temperature", "degC, degF or K"},
    {"degC", "a temperature difference", "degC, degF or K"},
    {"year", "a time", "year, day, h, min or s"},
    {"1/year", "a rate", "/year, /day or Hz"},
    {"mm/cycle", "a growth per cycle", "mm/cycle, m/cycle or in/cycle"},
    {"mm/year", "a speed", "mm/year, m/s or in/h"},
    {"kJ/m^2", "an energy per area", "kJ/m^2 or N/mm"},
    {"kJ/mm", "an energy per length", "kJ/mm or kJ/in"},
    {"kJ/mol", "an energy per mole", "kJ/mol or kcal/mol"},
    {"J", "an energy", "J or ft*lbf"},
    {"km", "a distance", "km, m, mi or ft"},
    {"1/km/year", "a rate per distance", "/km/year or /mi/year"},
    {"s", "a time", "s, min or h"},
    {"1/mm", "a rate per length", "/mm or /in"},
    {"W/m/K", "a thermal conductivity", "W/m/K or Btu/h/ft/degF"},
    {"W/m^2/K", "a film coefficient", "W/m^2/K or Btu/h/ft^2/degF"},
    {"kg/m^3", "a density", "kg/m^3, g/cm^3 or lb/ft^3"},
    {"J/kg/K", "a specific heat", "J/kg/K or Btu/lb/degF"},
    {"1/K", "a coefficient of expansion", "/K, /degF or um/m/K"},
    {"K/h", "a rate of heating or cooling", "K/h, degC/min or degF/h"},
}};
static_assert(dimensions.size() == static_cast<std::size_t>(Dimension::temperature_rate) + 1);

const DimensionFacts& facts_of(Dimension dimension) {
    return dimensions[static_cast<std::size_t>(dimension)];
}

bool is_thermal(Dimension dimension) {
    return dimension == Dimension::temperature || dimension == Dimension::temperature_difference;
}

std::optional<Unit> measure_of(std::string_view plain, Dimension dimension) {
    return dimension < Dimension::conductivity ? parse_compound_unit(plain) : parse_thermal_unit(plain);
}

const Unit& fixed_measure(Dimension dimension) {
    static const auto measures = [] {
        std::array<Unit, dimensions.size()> all;
        for (std::size_t i = 0; i < all.size(); ++i) {
            all[i] = measure_of(dimensions[i].fixed_unit, static_cast<Dimension>(i)).value_or(Unit{});
        }
        return all;
    }();
    return measures[static_cast<std::size_t>(dimension)];
}

std::optional<Conversion> temperature_scale(std::string_view plain) {
    std::string name = folded(plain);
    name.erase(name.find_last_not_of('.') + 1);
    for (const std::string_view prefix : {"degrees", "degree", "deg.", "deg"}) {
        name.erase(0, name.starts_with(prefix) ? prefix.size() : 0);
    }
    if (name == "c" || name == "celsius") {
        return Conversion{};
    }
    if (name == "f" || name == "fahrenheit") {
        return Conversion{5.0 / 9, -32 * (5.0 / 9)};
    }
    if (name == "k" || name == "kelvin") {
        return Conversion{1, absolute_zero};
    }
    if (name == "r" || name == "rankine") {
        return Conversion{5.0 / 9, absolute_zero};
    }
    return std::nullopt;
}

std::optional<Conversion> conversion_of(std::string_view plain, Dimension dimension) {
    if (is_thermal(dimension)) {
        auto scale = temperature_scale(plain);
        if (scale && dimension == Dimension::temperature_difference) {
            scale->offset = 0;
        }
        return scale;
    }
    auto unit = measure_of(plain, dimension);
    const bool counts = dimension == Dimension::frequency || dimension == Dimension::none;
    if (unit && counts && unit->powers[Unit::cycle] == 1) {
        unit->powers[Unit::cycle] = 0;
    }
    const Unit& fixed = fixed_measure(dimension);
    if (!unit || unit->powers != fixed.powers) {
        return std::nullopt;
    }
    const auto factor = static_cast<double>(unit->factor / fixed.factor);
    return std::isnormal(factor) ? std::optional(Conversion{factor, 0}) : std::nullopt;
}

std::size_t digits_at(std::string_view text, std::size_t start) {
    return std::min(text.find_first_not_of("0123456789", start), text.size()) - std::min(start, text.size());
}

/// "1 500 000" to "1500000".
void join_digit_groups(std::string& text) {
    std::size_t end = text.starts_with('-') ? 1 : 0;
    const std::size_t lead = digits_at(text, end);
    if (lead == 0 || lead > 3 || text[end] == '0') {
        return;
    }
    constexpr std::size_t most_digits = 30;
    for (end += lead; end < most_digits && text[end] == ' ' && digits_at(text, end + 1) == 3; end += 3) {
        text.erase(end, 1);
    }
}

/// "1½" to "1 1/2", and "1.2 x 10^-8" to "1.2e-8".
void spell_number_plainly(std::string& text) {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 7> fractions = {
        {{"½", "1/2"}, {"¼", "1/4"}, {"¾", "3/4"}, {"⅛", "1/8"}, {"⅜", "3/8"}, {"⅝", "5/8"}, {"⅞", "7/8"}}};
    const std::size_t end = std::min(text.find_first_not_of("-0123456789. "), text.size());
    const std::string_view rest = std::string_view(text).substr(end);
    const std::string number(trim(std::string_view(text).substr(0, end)));
    for (const auto& [sign, fraction] : fractions) {
        if (rest.starts_with(sign)) {
            const bool has_whole = !number.empty() && is_digit(number.back());
            text = fmt::format("{}{}{}{}", number, has_whole ? " " : "", fraction, rest.substr(sign.size()));
            return;
        }
    }
    if (rest.find("10") == std::string_view::npos) {
        return;
    }
    const std::string plain = plain_unit(rest);
    const std::string_view power = trim(std::string_view(plain).substr(plain.empty() ? 0 : 1));
    if (plain.find_first_of("xX*") == 0 && power.starts_with("10^")) {
        text = fmt::format("{}e{}", number, power.substr(3));
    }
}

/// Adds the fraction of "1 1/2 in" or "1-1/2 in" to the whole number before `rest`, and returns what follows
/// it.
const char* add_fraction(double& number, std::string_view whole, std::string_view rest) {
    const std::size_t top = digits_at(rest, 1);
    if (whole.find_first_of(".eE") != std::string_view::npos || top == 0 || rest.find_first_of(" -") != 0 ||
        rest.substr(1 + top, 1) != "/" || digits_at(rest, 2 + top) == 0) {
        return rest.data();
    }
    double numerator = 0;
    double denominator = 0;
    const char* const end = rest.data() + 2 + top + digits_at(rest, 2 + top);
    std::from_chars(rest.data() + 1, end, numerator);
    std::from_chars(rest.data() + 2 + top, end, denominator);
    if (!(numerator < denominator)) {
        return rest.data();
    }
    number += std::copysign(numerator / denominator, number);
    return end;
}

}  // namespace

bool Conversion::is_like(const Conversion& other) const {
    constexpr double rounding = 1e-9;
    return std::abs(factor / other.factor - 1) < rounding && std::abs(offset - other.offset) < rounding;
}

std::string_view fixed_unit(Dimension dimension) { return facts_of(dimension).fixed_unit; }

std::string_view name_of(Dimension dimension) { return facts_of(dimension).name; }

std::string format_quantity(double value, Dimension dimension) {
    if (dimension == Dimension::none) {
        return fmt::format("{:.6g}", value);
    }
    return fmt::format("{:.6g} {}", value,
                       dimension == Dimension::frequency ? "/year" : fixed_unit(dimension));
}

bool is_unit(std::string_view unit) {
    const std::string plain = plain_unit(unit);
    return !plain.empty() && (parse_compound_unit(plain) || temperature_scale(plain) ||
                              is_absolute_pressure(plain) || dimension_of(unit));
}

std::optional<Conversion> conversion_to(std::string_view unit, Dimension dimension) {
    return conversion_of(plain_unit(unit), dimension);
}

std::optional<Dimension> dimension_of(std::string_view unit) {
    const std::string plain = plain_unit(unit);
    for (std::size_t i = 0; i < dimensions.size(); ++i) {
        if (conversion_of(plain, static_cast<Dimension>(i))) {
            return static_cast<Dimension>(i);
        }
    }
    return std::nullopt;
}

WrittenQuantity split_quantity(std::string_view text) {
    std::string plain = plain_typography(trim(text));
    if (plain.starts_with('+') && !plain.starts_with("+-")) {
        plain.erase(0, 1);
    }
    spell_number_plainly(plain);
    join_digit_groups(plain);

    WrittenQuantity written;
    const char* const last = plain.data() + plain.size();
    auto read = std::from_chars(plain.data(), last, written.number);
    if (read.ec == std::errc::invalid_argument) {
        throw InputError(in_quotes(text) + " does not begin with a number");
    }
    if (*read.ptr == ',') {
        throw InputError(
            in_quotes(text) +
            " is ambiguous: a comma may mark decimals or thousands; write a decimal point and no "
            "separator, as in 1.5 or 1500");
    }
    // A fraction, as in "3/8 in".
    if (read.ec == std::errc() && *read.ptr == '/' && is_digit(read.ptr[1])) {
        double divisor = 0;
        read = std::from_chars(read.ptr + 1, last, divisor);
        written.number /= divisor;
    } else if (read.ec == std::errc()) {
        read.ptr = add_fraction(written.number, {plain.c_str(), read.ptr}, {read.ptr, last});
    }
    if (read.ec != std::errc() || !std::isfinite(written.number)) {
        throw InputError(in_quotes(text) + " is not a finite number between 1e-308 and 1e308 in size");
    }
    written.unit = trim(std::string_view(read.ptr, last));
    return written;
}

Conversion parse_unit(std::string_view unit, Dimension dimension) {
    const DimensionFacts& facts = facts_of(dimension);
    if (unit == facts.fixed_unit || (dimension == Dimension::none && unit == "-")) {
        return {};
    }
    if (const auto conversion = conversion_of(plain_unit(unit), dimension)) {
        return *conversion;
    }
    if (dimension == Dimension::stress && is_absolute_pressure(plain_unit(unit))) {
        throw InputError(in_quotes(unit) +
                         " is an absolute pressure; take off the atmosphere's, and give the gauge "
                         "pressure, in a unit such as bar or psig");
    }
    std::string found = "there is no unit";
    if (!trim(unit).empty()) {
        const auto other = dimension_of(unit);
        found = other           ? fmt::format("{} is the unit of {}", in_quotes(unit), name_of(*other))
                : is_unit(unit) ? fmt::format("the unit {} has another dimension", in_quotes(unit))
                                : fmt::format("the unit {} is unknown", in_quotes(unit));
    }
    throw InputError(fmt::format("{}; {} is needed here, with {}{}", found, facts.name,
                                 dimension == Dimension::none ? "" : "a unit such as ", facts.usual_units));
}

double parse_quantity(std::string_view text, Dimension dimension, std::string_view default_unit) {
    const WrittenQuantity written = split_quantity(text);
    double value = 0;
    try {
        value = parse_unit(written.unit.empty() ? default_unit : written.unit, dimension)(written.number);
    } catch (const InputError& fault) {
        throw InputError(fmt::format("in {}, {}", in_quotes(text), fault.what()));
    }
    if (!std::isfinite(value)) {
        throw InputError(in_quotes(text) + " is too large");
    }
    if (dimension == Dimension::temperature && value < absolute_zero) {
        throw InputError(in_quotes(text) + " is below absolute zero");
    }
    return value;
}

}  // namespace flawcast::text
