// The units that have a symbol of their own.
#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace flawcast::text {

/// A unit as a multiple of powers of the base units. The extra precision keeps round factors exact.
struct Unit {
    enum Base : unsigned char { millimetre, newton, year, cycle, mole, kelvin, base_count };

    long double factor = 1;
    std::array<double, base_count> powers{};
};

Unit operator*(Unit a, const Unit& b);
Unit power(Unit unit, double exponent);

/// Letter case matters only where it changes the meaning, as in MN and mN.
std::optional<Unit> find_symbol(std::string_view symbol);

}  // namespace flawcast::text
