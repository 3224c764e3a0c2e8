// Expected factors are from NIST Special Publication 811, appendix B.
#include "text/units.hpp"

#include <fmt/format.h>

#include "base/hash.hpp"
#include "flawcast/error.hpp"
#include "support/catch.hpp"

using flawcast::InputError;
using flawcast::text::Dimension;
using flawcast::text::parse_quantity;

namespace {

void check_spellings(Dimension dimension, double expected, std::initializer_list<const char*> spellings) {
    for (const char* spelling : spellings) {
        INFO(spelling);
        CHECK_THAT(parse_quantity(spelling, dimension), WithinRel(expected, 1e-6));
    }
}

}  // namespace

TEST_CASE("stress intensity is read in every usual spelling") {
    check_spellings(Dimension::stress_intensity, 2,
                    {"2 MPa√m",      "2 MPa sqrt(m)",  "2 MPa*m^0.5", "2MPa·m^(1/2)", "2 MPa m^1/2",
                     "2 MPa.m0.5",   "2 MPa-m1/2",     "2 MPa·m½",    "2 MPa m⁰·⁵",   "2 MPa·m¹ᐟ²",
                     "2 MPasqrt(m)", "2 MPa * sqrt m", "2 MPam^.5",   "2 MPa*m**0.5", "2 MN/m^1.5",
                     "2 MN m^-3/2",  "2 MNm-3/2",      "2 mpa √(m)",  "2 MPa root m", "2 MPa m^{1/2}"});
    check_spellings(Dimension::stress_intensity, 1.0988435,
                    {"1 ksi√in", "1 ksi-in^0.5", "1000 psi sqrt(in)", "1 KSI√IN"});
    check_spellings(Dimension::stress_intensity, 3.1622777,
                    {"100 N/mm^1.5", "100 N/mm3/2", "100 MPa√mm", "100 N mm^-1.5"});
}

TEST_CASE("SI and US units convert to the fixed ones") {
    check_spellings(Dimension::length, 25.4,
                    {"1 in", "1 inch", "1\"", "2.54 cm", "0.0254m", "25400 µm", "1000 mil", "25.4 MM"});
    check_spellings(Dimension::length, 9.525, {"3/8 in"});
    check_spellings(Dimension::stress, 10,
                    {"100 bar", "10 N/mm2", "10 N/mm²", "10 N mm⁻²", "0.01 GPa", "1e7 Pa", "10 Mpa"});
    check_spellings(Dimension::stress, 6.894757, {"1 ksi", "1000 psi", "1000 lbf/in^2"});
    check_spellings(Dimension::stress, 0.0980665, {"1 kg/cm2", "1 kgf/cm²"});
    check_spellings(Dimension::force, 4.448222,
                    {"1 kip", "1000 lbf", "4448.222 N", "0.004448222 MN", "4.448222 KN"});
    check_spellings(Dimension::moment, 3,
                    {"3 kN·m", "3 kNm", "3 kN m", "3 kN-m", "3 kN.m", "3000 Nm", "3e6 Nmm", "3 KNM"});
    check_spellings(Dimension::moment, 1.355818,
                    {"1 kip*ft", "1000 ft-lb", "1000 ftlbf", "12 kip in", "12000 in·lbf"});
    check_spellings(Dimension::time, 2,
                    {"2 year", "2 years", "730.5 days", "17532 h", "24 months", "63115200 s", "2 a"});
    check_spellings(
        Dimension::frequency, 1e6,
        {"1e6 /year", "1e6/yr", "1e6 1/year", "1e6 cycles/year", "1 000 000 per year", "1e6 year⁻¹"});
    check_spellings(Dimension::frequency, 31557600, {"1 Hz", "60 rpm", "86400 /day"});
    check_spellings(Dimension::length_per_cycle, 1e-6, {"1e-9 m/cycle", "1 nm/cycle", "1e-6 mm per cycle"});
    check_spellings(Dimension::speed, 31.5576, {"1e-9 m/s"});
    check_spellings(Dimension::energy_per_area, 5, {"5 N/mm", "5000 J/m2"});
    check_spellings(Dimension::energy_per_mole, 129.704, {"31 kcal/mol"});
}

TEST_CASE("in a thermal unit, all that follows the slash divides") {
    check_spellings(
        Dimension::conductivity, 40,
        {"40 W/m/K", "40 W/(m·K)", "40 W/mK", "40 W/m-K", "40 W/m °C", "40 W m-1 K-1", "0.04 W/mm.K"});
    check_spellings(Dimension::film_coefficient, 5000,
                    {"5000 W/m^2/K", "5 kW/m²K", "5000 W/m2°C", "5000 W/(m^2 K)"});
    check_spellings(Dimension::density, 7850, {"7850 kg/m^3", "7.85 g/cm³", "7.85 t/m3"});
    check_spellings(Dimension::specific_heat, 500, {"500 J/kg/K", "0.5 kJ/kgK", "0.5 J/(g °C)"});
    check_spellings(Dimension::expansion, 1.8e-5,
                    {"1.8e-5 /K", "1e-5 in/in/°F", "18 µm/m-K", "1.8e-5 K^-1", "18 ppm/degC", "1e-5 1/F"});
    check_spellings(Dimension::temperature_rate, 60, {"60 K/h", "1 °C/min", "108 degF/hr"});
    check_spellings(Dimension::event_time, 5400, {"1.5 h", "90 min"});
    // The factors are those of NIST Special Publication 811.
    CHECK_THAT(parse_quantity("1 Btu/hr-ft-F", Dimension::conductivity), WithinRel(1.730735, 1e-6));
    CHECK_THAT(parse_quantity("1 BTU/(h ft² °F)", Dimension::film_coefficient), WithinRel(5.678263, 1e-6));
    CHECK_THAT(parse_quantity("1 lb/ft^3", Dimension::density), WithinRel(16.01846, 1e-6));
    CHECK_THAT(parse_quantity("1 Btu/lbm/degF", Dimension::specific_heat), WithinRel(4186.8, 1e-6));
    CHECK_THROWS(parse_quantity("40 W/m^2/K", Dimension::conductivity));
    CHECK_THROWS(parse_quantity("100 kg", Dimension::force));
    check_spellings(Dimension::none, 0.1, {"0.1", "10 %", "+1e-1"});
}

TEST_CASE("quantities are read as engineers type them") {
    check_spellings(Dimension::length, 38.1,
                    {"1 1/2 in", "1-1/2 in", "1½ in", "1 ½ in.", "1 1/2\"", "1.5 in.", "1.5”", "1.5''",
                     "0.125 ft.", "3.81 x 10^-2 m", "3.81×10⁴ µm"});
    check_spellings(Dimension::length, -9.525, {"-3/8 in", "-⅜ in", "-0 3/8 in"});
    check_spellings(Dimension::stress, 2,
                    {"20 bar(g)", "20 bar g", "20 barG", "20 bar (gauge)", "2000 kPag", "2000 kPa(g)",
                     "2 MPag", "2 N/sq mm"});
    check_spellings(Dimension::stress, 6.894757, {"1000 psi(g)", "1000 lb./sq. in."});
    check_spellings(Dimension::stress_intensity, 1.0988435,
                    {"1 ksi√in.", "1 ksi-in.^0.5", "1 ksi sqrt(in.)"});
    check_spellings(Dimension::length_per_cycle, 25.4, {"1 in./cycle"});
    check_spellings(Dimension::frequency, 5000, {"5 kcycles/yr."});
    check_spellings(Dimension::energy, 27.11636, {"20 ft-lb", "20 ft·lbf", "27.11636 J"});
    check_spellings(Dimension::distance, 1.609344, {"1 mi", "5280 ft", "1609.344 m"});
    check_spellings(Dimension::frequency_per_distance, 1e-3,
                    {"1e-3 /km/year", "1e-3 per km per year", "1e-3 /(km*yr)", "1.609344e-3 /mile/year"});
    check_spellings(Dimension::none, 0.25, {"25 %WT", "25% of wall"});
    for (const char* absolute : {"20 bara", "20 bar(a)", "300 psia", "2000 kPa abs"}) {
        CHECK_THROWS_WITH(parse_quantity(absolute, Dimension::stress),
                          ContainsSubstring("absolute pressure"));
    }
}

TEST_CASE("a temperature has an offset, and a difference has none") {
    check_spellings(Dimension::temperature, -20,
                    {"-20 degC", "-4 °F", "−4\u00a0°F", "253.15 K", "–20 ℃", "-20 deg C", "-4 F", "-20ºC"});
    check_spellings(Dimension::temperature_difference, 5, {"5 degC", "9 °F", "5 K"});
    CHECK_THROWS_WITH(parse_quantity("-300 degC", Dimension::temperature),
                      ContainsSubstring("absolute zero"));
}

TEST_CASE("a value in a fixed unit is kept to the last bit") {
    for (std::uint64_t i = 0; i < 600; ++i) {
        const auto dimension = static_cast<Dimension>(1 + i % 14);
        const double value = static_cast<double>(flawcast::hash(1, i) >> 11U) * 0x1p-45;
        CHECK(parse_quantity(fmt::format("{} {}", value, fixed_unit(dimension)), dimension) == value);
    }
    CHECK(parse_quantity("70 MPa√m", Dimension::stress_intensity) == 70);
    CHECK(parse_quantity("3000 N*m", Dimension::moment) == 3);
}

TEST_CASE("what could be misread is refused") {
    for (const char* text : {"1,5 mm", "1,500 mm", "1.500,5 mm"}) {
        CHECK_THROWS_WITH(parse_quantity(text, Dimension::length), ContainsSubstring("comma"));
    }
    for (const char* text :
         {"5",        "mm",      "",         "nan mm",  "inf mm",     "1e999 mm", "1e308 km",
          "1.5.2 mm", "1 5 mm",  "1 3/2 in", "5 mm mm", "5 Mm",       "5-6 mm",   "5 mm*",
          "5 (mm",    "0x10 mm", "+-5 mm",   "1/0 in",  "5 mm/cycle", "5 furlong"}) {
        INFO(text);
        CHECK_THROWS_AS(parse_quantity(text, Dimension::length), InputError);
    }
    CHECK_THROWS_AS(parse_quantity("5 mPa", Dimension::stress), InputError);
    CHECK_THROWS_AS(parse_quantity("5 mN", Dimension::force), InputError);
    CHECK_THROWS_AS(parse_quantity("5 mNm", Dimension::moment), InputError);
    CHECK_THROWS_AS(parse_quantity("5 ton", Dimension::force), InputError);
    CHECK_THROWS_WITH(parse_quantity("50 MPa", Dimension::stress_intensity),
                      ContainsSubstring("unit of a stress") && ContainsSubstring("MPa*m^0.5"));
}
