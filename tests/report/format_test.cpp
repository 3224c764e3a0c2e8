#include "report/format.hpp"

#include "report/display_units.hpp"
#include "report/terminal/text_layout.hpp"
#include "support/catch.hpp"

namespace report = flawcast::report;

TEST_CASE("numbers are rounded for reading") {
    CHECK(report::number(35.1249) == "35.12");
    CHECK(report::number(200) == "200");
    CHECK(report::number(-0.0) == "0");
    CHECK(report::number(9.99996) == "10");
    CHECK(report::number(-2.5e-7) == "-2.5e-7");
    CHECK(report::number(5e7) == "5e7");
    CHECK(report::number(flawcast::undefined) == "-");
    CHECK(report::whole_number(4'294'967'296) == "4,294,967,296");
    CHECK(report::counted(1, "draw") == "1 draw");
}

TEST_CASE("rounding never turns a probability or a share into certainty") {
    CHECK(report::probability(6.7102e-3) == "6.71e-3");
    CHECK(report::probability(0.25) == "0.250");
    CHECK(report::probability(0.9999963) == "0.9999963");
    CHECK(report::probability(1) == "1");
    CHECK(report::percent(1e-9) == "< 0.01 %");
    CHECK(report::percent(0.99999) == "> 99.9 %");
    CHECK(report::percent(1) == "100 %");
}

TEST_CASE("an interval's ends are told apart") {
    CHECK(report::interval({6.71e-3, 1e-6, 6.7081e-3, 6.7119e-3}) == "6.708e-3 to 6.712e-3");
    CHECK(report::interval({0, 0, 0, 3.7e-6}) == "0 to 3.70e-6");
    CHECK(report::interval({1e-3}) == "-");
}

// The factors are those of NIST Special Publication 811.
TEST_CASE("US units are shown where the study asks for them") {
    flawcast::results::Tree tree;
    CHECK(report::display_unit(tree, "MPa*m^0.5").quantity(35) == "35 MPa√m");
    tree.set("study/units", {"us"});
    for (const auto& [unit, value, shown] : {std::tuple{"mm", 25.4, "1 in"},
                                             {"MPa", 6.894757, "1 ksi"},
                                             {"MPa*m^0.5", 109.8843, "100 ksi√in"},
                                             {"kN", 4.448222, "1 kip"},
                                             {"kN*m", 1.355818, "1 kip·ft"},
                                             {"kJ/m^2", 0.1751268, "1 lbf/in"},
                                             {"kJ/mm", 1.0, "25.4 kJ/in"},
                                             {"mm/cycle", 25.4, "1 in/cycle"},
                                             {"mm/year", 25.4, "1 in/year"},
                                             {"degC", 100.0, "212 °F"},
                                             {"year", 30.0, "30 years"}}) {
        CHECK(report::display_unit(tree, unit).quantity(value) == shown);
    }
    CHECK(report::display_unit(tree, "degC").of_differences().quantity(10) == "18 °F");
}

TEST_CASE("a text table lines up whatever its cells hold") {
    CHECK(report::text_table({{"Id", "K"}, "lr", {{"溶接", "1"}, {"é\x1b", "22"}, {"a"}}}) ==
          "  Id      K\n"
          "  溶接    1\n"
          "  é\\x1b  22\n"
          "  a\n");
}

TEST_CASE("a long paragraph is broken between words") {
    const std::string word(60, 'w');
    CHECK(report::paragraph(word + " a " + word) == "  " + word + " a\n  " + word + "\n");
}

TEST_CASE("a table that is too wide is set in parts, and loses no cell") {
    const std::string id(30, 'i');
    const std::string cell(20, '7');
    const flawcast::report::Table table{
        {"", "Id", "A", "B", "C"}, "rlrrr", {{"1", id, cell, cell, "8" + cell}}};
    const std::string pad(19, ' ');
    const std::string names = "     Id" + std::string(28, ' ');
    CHECK(flawcast::report::text_table(table) == names + "  " + pad + "A  " + pad + "B\n  1  " + id + "  " +
                                                     cell + "  " + cell + "\n\n" + names + "   " + pad +
                                                     "C\n  1  " + id + "  8" + cell + "\n");
}
