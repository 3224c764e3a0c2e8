#include "text/tables/data_table.hpp"

#include "flawcast/error.hpp"
#include "support/catch.hpp"
#include "text/limits.hpp"

using flawcast::text::DataTable;
using flawcast::text::Dimension;

namespace {

std::vector<double> column_of(const std::string& text, std::string_view name) {
    const DataTable file(text, "data.csv");
    std::vector<double> values;
    for (std::size_t row = 0; row < file.row_count(); ++row) {
        values.push_back(file.number(row, file.column(name)));
    }
    return values;
}

}  // namespace

TEST_CASE("a table reads the same however it was saved") {
    const std::string text =
        GENERATE(as<std::string>{}, "id,crack depth [mm],hit\n007,1.5,1\nW-2,1250.25,0\n",
                 "\ufeffid,crack depth [mm],hit\r\n007,1.5,1\r\nW-2,1250.25,0",
                 "id;crack depth [mm];hit\n007;1,5;1\nW-2;1250,25;0\n",
                 "id;crack depth [mm];hit\n007;1,5;1\nW-2;1.250,25;0\n",
                 "id;crack depth [mm];hit\n007;1,5;1\nW-2;1\u00a0250,25;0\n",
                 "id\tcrack depth [mm]\thit\n007\t1,5\t1\nW-2\t1250,25\t0\n",
                 "id,crack depth [mm],hit\n007,1.5,1\nW-2,\"1,250.25\",0\n",
                 "id,crack depth [mm],hit\n007,\"1,5\",1\nW-2,\"1250,25\",0\n",
                 "sep=|\nid|crack depth [mm]|hit\n007|1.5|1\nW-2|1250.25|0\n",
                 "\"\",\"id\",\"crack.depth (mm)\",\"hit\"\n\"1\",\"007\",1.5,1\n\"2\",\"W-2\",1250.25,0\n",
                 " ID , Crack_Depth  [ mm ] , \"HIT\"\n007 , 1.5 ,1\n\n,,\nW-2, 1250.25, 0\n \n",
                 "Inspection of line 4\n\nid,crack depth [mm],hit\n007,1.5,1\nW-2,1250.25,0\n",
                 "Line 4, north;;\n;;\nid;crack depth [mm];hit\n007;1,5;1\nW-2;1250,25;0\n",
                 "Line 4, north, 2 welds\n\nid,crack depth [mm],hit\n007,1.5,1\nW-2,1250.25,0\n",
                 "Operator:,A\nWelds:,2\nid,crack depth [mm],hit\n007,1.5,1\nW-2,1250.25,0\n",
                 "# id,crack depth [mm],hit\n007,1.5,1\nW-2,1250.25,0\n",
                 "id,crack depth,hit\n,mm,-\n007,1.5,1\nW-2,1250.25,0\n",
                 ",id,crack depth [mm],,hit,\n,007,1.5,,1,\n,W-2,1250.25,,0,\n",
                 "id,crack depth,hit,note\n007,1.5 mm,1,\"two\nlines, \"\"quoted\"\"\"\nW-2,125.025 cm,0\n");
    INFO(text);
    const DataTable file(text, "data.csv");
    REQUIRE(file.row_count() == 2);
    CHECK(file.cell(0, file.column("id")) == "007");
    CHECK(file.quantity(0, file.column("crack depth"), Dimension::length) == 1.5);
    CHECK(file.quantity(1, file.column("crack depth"), Dimension::length) == 1250.25);
    CHECK(file.number(1, file.column("hit")) == 0);
}

TEST_CASE("a single column and a table without a header lose no row") {
    const std::vector<double> expected = {1.5, 2, 3.25};
    CHECK(column_of("a\n1.5\n2\n3.25\n", "a") == expected);
    CHECK(column_of("a\n1,5\n2\n3,25\n", "a") == expected);
    CHECK(column_of("Depths, by hand\na\n1,5\n2,0\n3,25\n", "a") == expected);
    CHECK(column_of("1.5\n2\n3.25\n", "1") == expected);
    CHECK(column_of("0,1.5\n1,2\n2,3.25\n", "2") == expected);
    CHECK(column_of("A profile\n0;1,5\n1;2\n2;3,25\n", "2") == expected);
    CHECK(column_of("size,1,2\n9,0,1.5\n10,5,2\n11,8,3.25\n", "2") == expected);
    CHECK(DataTable("0,1\n1,2\n", "f").row_count() == 2);
    CHECK(DataTable("id,a\nW-1,\nW-2,\nW-3,\n", "f").row_count() == 3);
    CHECK(DataTable("id,a\nW-1,\nW-2,\nW-3,\n", "f").columns()[0].name == "id");
    CHECK(DataTable("id\nW-1\nW-2\n", "f").row_count() == 2);
    CHECK(DataTable("id,a\n", "f").row_count() == 0);
}

TEST_CASE("a mark before three digits is read as the rest of the file shows, or refused") {
    CHECK(column_of("a;b\n1,500;2\n", "a")[0] == 1.5);
    CHECK(column_of("a,b\n1.500,2\n", "a")[0] == 1.5);
    CHECK(column_of("a;b\n1.500;2.5\n", "a")[0] == 1.5);
    CHECK(column_of("a;b\n1.500;2.000,5\n", "a")[0] == 1500);
    CHECK(column_of("a,b\n\"1,500\",\"2,000,000\"\n", "a")[0] == 1500);
    CHECK(column_of("a,b\n\"1,500\",2.5\n", "a")[0] == 1500);
    for (const char* text :
         {"a,b\n\"1,500\",2\n", "a\tb\n1,500\t2\n", "a;b\n1.500;2\n", "a;b\n1.500;2,5\n", "a\n1,500\n"}) {
        INFO(text);
        CHECK_THROWS_WITH(column_of(text, "a"),
                          ContainsSubstring("data.csv:2, column a") && ContainsSubstring("ambiguous"));
    }
}

TEST_CASE("a faulty table is refused with its place") {
    CHECK_THROWS_WITH(column_of("a,b\n1,2\n\nx,4\n5,6\n", "a"), ContainsSubstring("data.csv:4, column a"));
    CHECK_THROWS_WITH(column_of("a,b\n1,x\n3,4\n5,6\n", "b"), ContainsSubstring("data.csv:2, column b"));
    CHECK_THROWS_WITH(column_of("a\n1\nx\n3\n4\n", "a"), ContainsSubstring("data.csv:3, column a"));
    for (const std::string spoilt : {"#DIV/0!", "about 1.5", "n/a", "1.5?"}) {
        CHECK_THROWS_WITH(column_of("a\n" + spoilt + "\n2\n3\n4\n", "a"),
                          ContainsSubstring("data.csv:2, column a"));
    }
    CHECK_THROWS_WITH(column_of("a,b\n1,\n", "b"), ContainsSubstring("empty"));
    CHECK_THROWS_WITH(column_of("a,b\n1,5,2,5\n3,5,4,5\n", "a"),
                      ContainsSubstring("data.csv:2: this row has 4 cells"));
    CHECK_THROWS_WITH(column_of("a,b\n1,\"2\n3,4\n", "a"),
                      ContainsSubstring("data.csv:2") && ContainsSubstring("not closed"));
    CHECK_THROWS_WITH(column_of("a,b\n1,\"x\n2,\"y\"\n", "a"), ContainsSubstring("not closed"));
    CHECK_THROWS_WITH(column_of("a,A\n1,2\n", "a"), ContainsSubstring("two columns"));
    CHECK_THROWS_WITH(column_of("depth,b\n1,2\n", "dpeth"), ContainsSubstring("did you mean \"depth\""));
    CHECK_THROWS_WITH(column_of("\n \n", "a"), ContainsSubstring("empty"));
    CHECK_THROWS_WITH(DataTable("a,b\n1,2\n", "f").quantity(0, 0, Dimension::length),
                      ContainsSubstring("no unit"));
}

TEST_CASE("missing values are told from numbers") {
    const DataTable file("a,b\n1,NA\n2,\n3,#N/A\n4,0\n", "f");
    CHECK(
        (file.is_missing(0, 1) && file.is_missing(1, 1) && file.is_missing(2, 1) && !file.is_missing(3, 1)));
}

TEST_CASE("a table past a limit is refused") {
    CHECK_THROWS_WITH(DataTable(std::string(flawcast::limits::csv_rows + 2, '\n'), "f"),
                      ContainsSubstring("rows"));
    CHECK_THROWS_WITH(DataTable("a" + std::string(flawcast::limits::csv_columns, ','), "f"),
                      ContainsSubstring("columns"));
}
