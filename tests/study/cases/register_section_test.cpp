// The expected values are those typed in each listing, or worked out by hand beside the check.
#include "study/cases/register_section.hpp"

#include "service/life.hpp"
#include "support/catch.hpp"
#include "text/calendar.hpp"

namespace flawcast::study {
namespace {

const std::string pipeline = R"(
    [geometry]
    type = "pipe-axial-surface"
    outer_diameter = "508 mm"
    [crack]
    size = { distribution = "measured", tolerance = "10 %" }
    [loads]
    pressure = "66 bar"
    [material]
    toughness = "90 MPa*m^0.5"
    [service]
    start = 2016-03-01
    life = 2031-03-01
    [plan]
    target = "1e-4 /km/year"
    [report]
    client = "North Line"
    revision = 2
    [register]
    file = "listing.csv"
    segment_length = "500 m"
    [register.columns]
    id = "Feature ID"
    position = "Log distance"
    count = "Number"
    "geometry.thickness" = "WT"
    "geometry.side" = { column = "Int/Ext", values = { INT = "inner", EXT = "outer" } }
    crack.size.value = "Depth"
    crack.length = { column = "Length", unit = "mm" }
)";

const std::string listing_header =
    "Feature ID,Log distance [m],O'clock,Int/Ext,WT (mm),Depth (%WT),Length,Number,Joint\n";
const std::string listing_rows = "F-1,120,7:40,EXT,8,25,49,1,030\nF-2,3500,=1+1,int,10,40,80,2.5,410\n";

Study listed(const std::string& rows, std::vector<Override> overrides = {}) {
    return read_study({.text = pipeline,
                       .overrides = std::move(overrides),
                       .files = {{"listing.csv", listing_header + rows}}});
}

const random::Distribution& size_in(const Study& study) {
    return study.space.variables().front().distribution;
}

TEST_CASE("a vendor's columns, codes and notes are read into the rows") {
    const Study study = listed(listing_rows);
    const Register& line = *study.plant_register;
    REQUIRE(line.rows.size() == 2);
    const Register::Row& row = line.rows[1];
    CHECK(std::tuple(row.id, row.position, row.count) == std::tuple("F-2", 3.5, 2.5));
    CHECK(std::tuple(row.size, row.length, row.thickness) == std::tuple(4, 80, 10));
    CHECK(line.note_headings == std::vector<std::string>{"O'clock", "Joint"});
    CHECK(line.rows[0].notes == std::vector<std::string>{"7:40", "030"});
    CHECK(std::tuple(line.segment_of(line.rows[0]), line.segment_of(row)) == std::tuple(0, 7));
    CHECK(read_case(line.component(0)).component->names.side == "outer");
    CHECK(read_case(line.component(1)).component->names.side == "inner");
    CHECK(std::tuple(line.target_per_km, study.life->plan.value_or(service::PlanGoal{}).target) ==
          std::tuple(1e-4, 5e-5));
    CHECK(std::tuple(study.title_block.client, study.title_block.revision) == std::tuple("North Line", "2"));
}

TEST_CASE("a measured size lies within its tolerance with the stated certainty, and above 0") {
    const Study deep =
        listed("F-1,1,,EXT,10,70,49,1,\n", {{"register.row", "F-1"}, {"crack.size.certainty", "95 %"}});
    CHECK_THAT(size_in(deep).cdf(8) - size_in(deep).cdf(6), WithinAbs(0.95, 1e-12));
    // A reading equal to its tolerance leaves a tenth of the normal below 0, and eight tenths within 0 to 2
    // mm.
    const Study shallow = listed("F-1,1,,EXT,10,10,49,1,\n", {{"register.row", "F-1"}});
    CHECK(size_in(shallow).cdf(0) == 0);
    CHECK_THAT(size_in(shallow).cdf(2), WithinAbs(0.8 / 0.9, 1e-12));
}

TEST_CASE("one row is a study of its own, and what the user sets wins over it") {
    const Study row =
        listed(listing_rows + "F-3,x,,?,,,,,\n", {{"register.row", "F-2"}, {"geometry.thickness", "20 mm"}});
    CHECK(row.plant_register == nullptr);
    CHECK(row.row_id == "F-2");
    CHECK_THAT(size_in(row).median(), WithinRel(8.0, 1e-6));
    CHECK(flattened(read_study(row.source).source) == flattened(row.source));
    CHECK_THROWS_WITH(listed(listing_rows, {{"register.row", "F-22"}}),
                      ContainsSubstring("did you mean \"F-2\""));
}

TEST_CASE("a change to the table around a row's cell keeps the cell only where it has a place") {
    const auto [change, median] = GENERATE(table<std::string, double>(
        {{"3 mm", 3},
         {R"({ distribution = "uniform", min = "1 mm", max = "4 mm" })", 2.5},
         {R"({ distribution = "measured", value = "5 mm", tolerance = "0.1 mm" })", 5},
         {R"({ distribution = "measured", tolerance = "0.1 mm" })", 7}}));
    const Study row = listed("F-1,1,,EXT,10,70,49,1,\n", {{"crack.size", change}, {"register.row", "F-1"}});
    const auto size = std::ranges::find(row.inputs, "crack.size", &Input::key);
    CHECK_THAT(value_at(size->value, row.space.medians()), WithinRel(median, 1e-9));
    CHECK(flattened(read_study(row.source).source) == flattened(row.source));
}

TEST_CASE("a bad cell of a listing is refused by its row and column") {
    const auto [row, says] = GENERATE(table<std::string, std::string>(
        {{"F-3,1,,MID,8,25,49,1,", "listing.csv:4, column Int/Ext: the code \"MID\" is unknown"},
         {"F-3,1,,EXT,8,125,49,1,", "listing.csv:4, column Depth: crack.size.value: found 125 % of the wall"},
         {"F-3,1,,EXT,8,,49,1,", "listing.csv:4, column Depth: crack.size.value: is missing"},
         {"F-3,,,EXT,8,25,49,1,", "listing.csv:4, column Log distance: there is no position"},
         {"F-3,1,,EXT,8,25,49,0,", "listing.csv:4, column Number: found 0"},
         {"F-3,1,,EXT,#REF!,25,49,1,", "listing.csv:4, column WT: the cell holds the error"}}));
    CHECK_THROWS_WITH(listed(listing_rows + row), ContainsSubstring(says));
    CHECK_THROWS_WITH(listed(listing_rows, {{"register.columns.group", "Section"}}),
                      ContainsSubstring("no column \"Section\""));
    CHECK_THROWS_WITH(listed(listing_rows, {{"register.ignore", "Log distance"}}),
                      ContainsSubstring("needs the position"));
}

TEST_CASE("any time of the life may be a date") {
    const auto survived = [](const std::string& time) {
        return listed(listing_rows, {{"service.survived", time}}).life->survived;
    };
    const Study study = listed(listing_rows);
    CHECK(study.life->timeline.life() == 15);
    CHECK(text::format_date(text::day_after(study.start_day.value_or(0), 7)) == "2023-03-01");
    CHECK(survived("2021-03-01") == 5);
    // From 1 March to 1 September there are 184 days.
    CHECK(survived("1 Sep 2016") == 184 / 365.25);
    CHECK_THROWS_WITH(survived("2015-01-01"), ContainsSubstring("before the start of service"));
    CHECK_THROWS_WITH(survived("03/04/2020"), ContainsSubstring("2020-04-03 or 2020-03-04"));
    CHECK_THROWS_WITH(listed(listing_rows, {{"service.step", "2017-03-01"}}),
                      ContainsSubstring("give a length of time"));
}

}  // namespace
}  // namespace flawcast::study
