// Every column, unit and row of a table is used, or named as unused. The expected values are those typed in
// each text.
#include "support/catch.hpp"
#include "text/tables/data_table.hpp"
#include "text/tables/tallies.hpp"

namespace flawcast::text {
namespace {

std::string warned(const DataTable& table, std::string_view code) {
    std::string messages;
    for (const Warning& warning : table.warnings()) {
        messages += warning.code == code ? warning.message : "";
    }
    return messages;
}

TEST_CASE("a heading gives its unit however it is typed") {
    const std::string heading = GENERATE(
        as<std::string>{}, "depth [in]", "Depth (in.)", "Depth(inches)", "Depth (a) [in]", "Depth, in",
        "depth / in", "depth_in", "Depth in inches", "Depth (in) max", "Depth (max) (in)", "Depth\n(in)");
    INFO(heading);
    const DataTable table("id,\"" + heading + "\"\nA,2\nB,3\n", "f");
    CHECK(table.quantity(0, 1, Dimension::length) == 50.8);
    CHECK(table.warnings().empty());
    CHECK(DataTable("id,depth\n,10^-3 in\nA,2\nB,3\n", "f").quantity(0, 1, Dimension::length) ==
          0.002 * 25.4);
}

TEST_CASE("a symbol in brackets is no unit") {
    const DataTable table("Crack length (a),Stress (S),Toughness (K),x (d),Length (m)\n1,2,3,4,5\n", "f");
    CHECK(table.quantity(0, 0, Dimension::length, "mm") == 1);
    CHECK(table.quantity(0, 1, Dimension::stress, "MPa") == 2);
    CHECK(table.quantity(0, 2, Dimension::stress_intensity, "MPa*m^0.5") == 3);
    CHECK(table.quantity(0, 3, Dimension::length, "mm") == 4);
    CHECK(table.quantity(0, 4, Dimension::length) == 5000);
    CHECK(table.warnings().empty());
}

TEST_CASE("a letter that is the unit stays one, whatever else the heading speaks of") {
    for (const char* heading : {"cycles.0.force (N)", "material.toughness.t0 [K]", "Duration (h)",
                                "Cycle temp (K)", "Crack growth time (d)", "Stress hold (s)"}) {
        INFO(heading);
        CHECK(column_headed(heading).unit.size() == 1);
        CHECK(column_headed(heading).multiplier == 1);
    }
    CHECK(column_headed("Growth per cycle (10^-6 mm)").multiplier < 1);
}

TEST_CASE("counts in thousands, in millions and per time are read as headed") {
    const auto [heading, expected] = GENERATE(table<std::string, double>({{"cycles", 2},
                                                                          {"Cycles (N)", 2},
                                                                          {"Number of cycles", 2},
                                                                          {"cycles [kcycles]", 2e3},
                                                                          {"kcycles", 2e3},
                                                                          {"N (kcycles)", 2e3},
                                                                          {"N_kcycles", 2e3},
                                                                          {"Cycles (thousands)", 2e3},
                                                                          {"Cycles (x1000)", 2e3},
                                                                          {"Cycles x 1000", 2e3},
                                                                          {"Cycles/1000", 2e3},
                                                                          {"Cycles (k)", 2e3},
                                                                          {"N (×10³)", 2e3},
                                                                          {"N x 10^-3", 2e3},
                                                                          {"N [10^3 cycles]", 2e3},
                                                                          {"Cycles ('000)", 2e3},
                                                                          {"Cycles in thousands", 2e3},
                                                                          {"Million cycles", 2e6},
                                                                          {"N [Mcycles]", 2e6},
                                                                          {"Cycles (1e6)", 2e6},
                                                                          {"Cycles per year", 2},
                                                                          {"count [/day]", 730.5},
                                                                          {"cycles/month", 24},
                                                                          {"Daily cycles", 730.5},
                                                                          {"Cycles in 20 years", 0.1},
                                                                          {"count (per week)", 730.5 / 7}}));
    INFO(heading);
    const DataTable counts("range," + heading + "\n5,2\n9,3\n", "f");
    CHECK_THAT(counts.count(0, 1), WithinRel(expected, 1e-12));
    CHECK(warned(counts, "unused").find(heading) == std::string::npos);
    CHECK_THROWS_WITH(DataTable("a,N [mm]\n1,2\n", "f").count(0, 1),
                      ContainsSubstring("not the unit of a count"));
}

TEST_CASE("a mark in a count is one of thousands unless the file uses it for decimals") {
    CHECK(DataTable("a,n\n5,\"22,648\"\n", "f").count(0, 1) == 22648);
    CHECK(DataTable("a\tn\n5\t22,648\n", "f").count(0, 1) == 22648);
    CHECK(DataTable("a;n\n12,5;22.648\n", "f").count(0, 1) == 22648);
    CHECK(DataTable("a;n\n12,5;22,648\n", "f").count(0, 1) == 22.648);
    CHECK(DataTable("a,n [kcycles]\n5,22.5\n7,132.105\n", "f").count(1, 1) == 132105);
    const DataTable doubtful("a;n\n12,5;22,648\n", "f");
    doubtful.count(0, 1);
    CHECK_THAT(warned(doubtful, "assumed_unit"), ContainsSubstring("22,648"));
    CHECK_THROWS_WITH(DataTable("a;n\n5;22.648\n", "f").count(0, 1), ContainsSubstring("ambiguous"));
}

TEST_CASE("statistics and notes under the data are left out and named") {
    const std::string foot =
        GENERATE(as<std::string>{}, "Mean,5\nSD,1\n", "Average:,5\n", "\nStd. Dev.,1\nMin,4\nMax,6\nn,3\n",
                 "Total,15\n", "Mean (n=3),5\n", "\nTested by J. Smith\n", "\n,5\n",
                 "All tests were made in air,\n", "\nChecked by:,JS\n", "id,K\n");
    INFO(foot);
    const DataTable table("id,K\nA,4\nB,5\nC,6\n" + foot, "f");
    CHECK(table.row_count() == 3);
    CHECK_THAT(warned(table, "suspect_row"), ContainsSubstring("line"));
    CHECK(DataTable("id,K\nA,4\nB,5\nMean,4.5\nC,6\nD,7\nMean,6.5\n", "f").row_count() == 4);
    CHECK(DataTable("T,K\n-90,4\n-70,5\n-50,6\nmean,5\n", "f").row_count() == 3);
}

TEST_CASE("a row that only resembles a statistic or a note is kept") {
    for (const char* rows : {"E,4\nW,5\nS,6\nN,7\n", "A,4\nB,5\nC,6\nSD-101,7\n", "A,4\nB,5\nC,6\nD,\n",
                             "A,4\n\nB,5\n\nC,6\n\nD,7\n"}) {
        INFO(rows);
        CHECK(DataTable(std::string("id,K\n") + rows, "f").row_count() == 4);
    }
    for (const char* rows : {"min,1\nmean,2\nmax,3\n", "low,1\nmean,2\nhigh,3\n",
                             "A,1\nB,2\nPump 7 inlet weld,\n", "A,1\nB,2\n\nC,3\n"}) {
        INFO(rows);
        CHECK(DataTable(std::string("id,a\n") + rows, "f", RowKind::components).row_count() == 3);
    }
    CHECK(DataTable("id,a\nA,1\nB,2\n,\nChecked 2026-03-02,\n", "f", RowKind::components).row_count() == 2);
}

TEST_CASE("columns of numbers and of flags that nothing read are named") {
    const DataTable table("No,K,weight,Valid?,remark\n1,4,7,Y,fine\n2,5,3,N,poor\n3,6,9,Y,good\n", "f");
    table.number(0, 1);
    CHECK_THAT(warned(table, "unused"), ContainsSubstring("columns weight and Valid? are"));
    CHECK(table.unread_columns() == std::vector<std::string>{"No", "weight", "Valid?", "remark"});
    table.pass_over(2);
    table.pass_over(3);
    CHECK(table.warnings().empty());
    CHECK_FALSE(table.unread().warnings().empty());
}

TEST_CASE("a unit that is stated twice, or cannot be used, is named") {
    const DataTable table("a [in],b_in,c (thous),cost [k$]\n1,1,1,1\n", "f");
    CHECK(table.quantity(0, 0, Dimension::length, "mm") == 25.4);
    CHECK(table.quantity(0, 1, Dimension::length, "mm") == 1);
    CHECK(table.quantity(0, 2, Dimension::length, "mm") == 1);
    CHECK(table.number(0, 3) == 1);
    CHECK_THAT(warned(table, "conflict"),
               ContainsSubstring("column a is headed in") && ContainsSubstring("column b_in"));
    CHECK_THAT(warned(table, "unused"), ContainsSubstring("thous") && ContainsSubstring("k$"));
}

TEST_CASE("columns may be kept apart by spaces") {
    const std::string text =
        GENERATE(as<std::string>{}, "N a\n0 5.5\n10 7.5\n", "  N    a [mm]\n  0    5.5\n 10    7.5\n",
                 "# N a\n0 5.5\n10 7.5\n", "Test 4 of panel B\n\nN a\n0 5,5\n10 7,5\n",
                 "Cycles so far  a\n0  5.5\n10  7.5\n");
    INFO(text);
    const DataTable table(text, "f");
    REQUIRE(table.row_count() == 2);
    CHECK(table.quantity(1, table.column("a"), Dimension::length, "mm") == 7.5);
    for (const char* single : {"a\n5 mm\n7 mm\n", "a\n1 500\n2 500\n", "id\nWeld 1\nWeld 2\n"}) {
        CHECK(DataTable(single, "f").columns().size() == 1);
    }
}

TEST_CASE("a column of tallies is told from serial numbers, cycles and the frequency of a test") {
    const auto tallied = [](const std::string& text, std::size_t values) {
        return column_of_tallies(DataTable(text, "f"), values).has_value();
    };
    for (const std::string heading : {"count", "Frequency", "Number", "n", "No. of specimens", "Qty"}) {
        CHECK(tallied("x," + heading + "\n380,3\n390,14\n400,2\n", 0));
    }
    CHECK_FALSE(tallied("Number,x\n101,380\n104,390\n102,400\n", 1));
    CHECK_FALSE(tallied("x,Number\n380,1\n390,2\n400,3\n", 0));
    CHECK_FALSE(tallied("x,Frequency\n380,10\n390,10\n400,10\n", 0));
    CHECK_FALSE(tallied("x,Frequency [Hz]\n380,10\n390,5\n400,10\n", 0));
    CHECK_FALSE(tallied("x,N\n380,30000\n390,14000\n400,2000\n", 0));
}

}  // namespace
}  // namespace flawcast::text
