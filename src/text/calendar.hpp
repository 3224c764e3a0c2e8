// Dates and times of day in the Gregorian calendar, as days since 1970-01-01. There are no time zones here.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace flawcast::text {

/// The year in which every time is measured.
inline constexpr double days_in_a_year = 365.25;
inline constexpr double seconds_in_a_day = 86400;

/// Nothing for a day that the calendar lacks, or a year outside 1 to 9999.
std::optional<double> day_of(int year, int month, int day);

/// The years from one time to another. An anniversary is a whole number of them, whatever the leap days
/// between, so that a date and "10 year" name the same step of a life.
double years_between(double first_day, double last_day);
/// The reverse.
double day_after(double first_day, double years);

/// "2016-03-01", of the day in which that time falls.
std::string format_date(double days);
/// "2016-03-01 06:30:00", with any part of a second to the millisecond.
std::string format_date_and_time(double days);

}  // namespace flawcast::text
