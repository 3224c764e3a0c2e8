// 2025-03-04 is day 20,151 since 1970: 55 years of 365 days, 14 leap days, and 62 days of that year.
#include "text/time_stamp.hpp"

#include "support/catch.hpp"
#include "text/calendar.hpp"

namespace flawcast::text {
namespace {

TimeStamp stamp_of(std::string_view text) { return parse_time_stamp(text).value_or(TimeStamp{-1, -1}); }

TEST_CASE("a time stamp reads the same however a logger writes it") {
    for (const char* text :
         {"2025-03-04 18:30", "2025-03-04T18:30:00Z", "2025-03-04T20:30:00.000+02:00", "2025/03/04 6:30 PM",
          "04.03.2025 18:30:00", "4-Mar-25 18:30", "Tue, 4 March 2025 18:30 UTC", "Mar 4, 2025 6:30:00 pm",
          "20250304T1830", "20250304183000", "2025-03-04 13:30 -0500"}) {
        INFO(text);
        CHECK_FALSE(stamp_of(text).is_ambiguous());
        CHECK_THAT(stamp_of(text).days(), WithinAbs(20151 + 18.5 / 24, 1e-9));
    }
    CHECK(stamp_of("2025-03-04 12:00 AM").days() == 20151);
    CHECK(stamp_of("36:00:00").days() == 1.5);
    for (const char* text : {"", "5 year", "12.5", "2025-02-30", "2025-03-04 25:00", "2025-03-04 noon",
                             "13/13/2025", "Mean", "1e5"}) {
        INFO(text);
        CHECK_FALSE(parse_time_stamp(text));
    }
}

TEST_CASE("a day and a month that could be swapped have both readings") {
    CHECK(stamp_of("04/03/2025").is_ambiguous());
    CHECK(stamp_of("04/03/2025").day_first == 20151);
    CHECK(stamp_of("3/4/25").month_first == 20151);
    CHECK(stamp_of("14/03/2025").days() == 20161);
    CHECK(stamp_of("03/14/2025").days() == 20161);
}

TEST_CASE("years and dates convert both ways, and anniversaries are whole years") {
    for (double day = 20151; day < 24000; day += 37) {
        CHECK(format_date(day_after(20151, years_between(20151, day))) == format_date(day));
        CHECK(stamp_of(format_date(day)).days() == day);
    }
    CHECK(years_between(20151, stamp_of("2028-03-04").days()) == 3);
    CHECK(format_date_and_time(-0.25) == "1969-12-31 18:00:00");
}

}  // namespace
}  // namespace flawcast::text
