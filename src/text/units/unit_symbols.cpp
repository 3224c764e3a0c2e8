#include "text/units/unit_symbols.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "text/strings.hpp"

namespace flawcast::text {
namespace {

// Exact by definition (NIST Special Publication 811).
constexpr long double inch = 25.4L;
constexpr long double kilogram_force = 9.80665L;
constexpr long double pound_force = 0.45359237L * kilogram_force;
constexpr long double psi = pound_force / (inch * inch);
constexpr long double day = 1 / 365.25L;
constexpr long double second = day / 86400;

constexpr Unit length(long double mm) { return {mm, {1, 0, 0, 0, 0}}; }
constexpr Unit force(long double newtons) { return {newtons, {0, 1, 0, 0, 0}}; }
constexpr Unit stress(long double mpa) { return {mpa, {-2, 1, 0, 0, 0}}; }
constexpr Unit energy(long double joules) { return {1000 * joules, {1, 1, 0, 0, 0}}; }
constexpr Unit duration(long double years) { return {years, {0, 0, 1, 0, 0}}; }
constexpr Unit rate(long double per_year) { return {per_year, {0, 0, -1, 0, 0}}; }
constexpr Unit cycles(long double count) { return {count, {0, 0, 0, 1, 0}}; }

struct Symbol {
    std::vector<std::string_view> spellings;
    Unit unit;
    bool any_case = true;
};

const std::vector<Symbol>& symbols() {
    static const std::vector<Symbol> all = {
        {{"mm", "millimetre", "millimetres", "millimeter", "millimeters"}, length(1)},
        {{"m", "metre", "metres", "meter", "meters"}, length(1000)},
        {{"cm"}, length(10)},
        {{"km", "kilometre", "kilometres", "kilometer", "kilometers"}, length(1e6L)},
        {{"um", "micron", "microns", "micrometre", "micrometer"}, length(1e-3L)},
        {{"nm"}, length(1e-6L), false},
        {{"in", "inch", "inches"}, length(inch)},
        {{"ft", "foot", "feet"}, length(12 * inch)},
        {{"mi", "mile", "miles"}, length(63360 * inch)},
        {{"uin", "microinch"}, length(inch / 1e6L)},
        {{"mil", "mils", "thou"}, length(inch / 1000)},
        {{"MPa"}, stress(1)},
        {{"Pa"}, stress(1e-6L)},
        {{"kPa"}, stress(1e-3L)},
        {{"GPa"}, stress(1000)},
        {{"bar", "bars", "barg"}, stress(0.1L)},
        {{"mbar"}, stress(1e-4L), false},
        {{"atm"}, stress(0.101325L)},
        {{"psi", "psig"}, stress(psi)},
        {{"ksi", "kpsi"}, stress(1000 * psi)},
        {{"Msi", "Mpsi"}, stress(1e6L * psi)},
        {{"N", "newton", "newtons"}, force(1)},
        {{"daN"}, force(10)},
        {{"kN"}, force(1000)},
        {{"MN"}, force(1e6L), false},
        {{"lbf", "lb", "lbs"}, force(pound_force)},
        {{"kip", "kips", "klbf"}, force(1000 * pound_force)},
        {{"kgf"}, force(kilogram_force)},
        {{"J", "joule", "joules"}, energy(1)},
        {{"kJ"}, energy(1000)},
        {{"MJ"}, energy(1e6L), false},
        {{"cal"}, energy(4.184L)},
        {{"kcal"}, energy(4184)},
        {{"Btu"}, energy(1055.05585262L)},
        {{"year", "years", "yr", "yrs", "y", "annum"}, duration(1)},
        {{"a"}, duration(1), false},
        {{"month", "months"}, duration(1 / 12.0L)},
        {{"week", "weeks", "wk"}, duration(7 * day)},
        {{"day", "days", "d"}, duration(day)},
        {{"h", "hr", "hrs", "hour", "hours"}, duration(day / 24)},
        {{"min", "mins", "minute", "minutes"}, duration(60 * second)},
        {{"s", "sec", "secs", "second", "seconds"}, duration(second)},
        {{"ms"}, duration(second / 1000), false},
        {{"Hz"}, rate(1 / second)},
        {{"kHz"}, rate(1000 / second)},
        {{"mHz"}, rate(1e-3L / second), false},
        {{"rpm", "cpm"}, rate(1 / (60 * second))},
        {{"cycle", "cycles", "cyc", "counts", "occurrences"}, cycles(1)},
        {{"kcycle", "kcycles", "kcyc", "kilocycle", "kilocycles"}, cycles(1000)},
        {{"megacycle", "megacycles"}, cycles(1e6L)},
        {{"Mcycle", "Mcycles", "MCycles", "Mcyc"}, cycles(1e6L), false},
        {{"mpy"}, {inch / 1000, {1, 0, -1, 0, 0}}},
        {{"deltaK"}, {1, {0, 0, 0, 0, 0, 1}}},
        {{"deltaF"}, {5 / 9.0L, {0, 0, 0, 0, 0, 1}}},
        {{"mol", "mole"}, {1, {0, 0, 0, 0, 1}}},
        {{"%", "percent"}, {0.01L, {}}},
    };
    return all;
}

std::optional<Unit> single_symbol(std::string_view word, bool ignore_case) {
    // As written, these are a millipascal and a megametre: a slip either way, so neither is guessed.
    if (word == "mPa" || word == "Mm") {
        return std::nullopt;
    }
    const auto matches = [&](std::string_view spelling) {
        return spelling.size() == word.size() &&
               (ignore_case ? lower_case(spelling) == lower_case(word) : spelling == word);
    };
    for (const Symbol& symbol : symbols()) {
        if ((symbol.any_case || !ignore_case) &&
            std::any_of(symbol.spellings.begin(), symbol.spellings.end(), matches)) {
            return symbol.unit;
        }
    }
    return std::nullopt;
}

}  // namespace

Unit operator*(Unit a, const Unit& b) {
    a.factor *= b.factor;
    for (std::size_t i = 0; i < a.powers.size(); ++i) {
        a.powers[i] += b.powers[i];
    }
    return a;
}

Unit power(Unit unit, double exponent) {
    if (exponent != 1) {
        unit.factor = exponent == 0.5 ? std::sqrt(unit.factor) : std::pow(unit.factor, exponent);
        for (double& each : unit.powers) {
            each *= exponent;
        }
    }
    return unit;
}

std::optional<Unit> find_symbol(std::string_view symbol) {
    const auto exact = single_symbol(symbol, false);
    return exact ? exact : single_symbol(symbol, true);
}

}  // namespace flawcast::text
