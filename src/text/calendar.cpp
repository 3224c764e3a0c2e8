#include "text/calendar.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include <fmt/format.h>

namespace flawcast::text {
namespace {

constexpr long long milliseconds_in_a_day = 86'400'000;

/// Rounded, so that a sum of years that falls a hair short of midnight still names its own day. Times outside
/// the years 1 to 9999 are taken as those ends.
long long milliseconds_of(double days) {
    constexpr double first_day = -719162;
    constexpr double last_day = 2932896;
    return std::llround(std::fmin(std::fmax(days, first_day), last_day) * milliseconds_in_a_day);
}

long long within_the_day(long long milliseconds) {
    return (milliseconds % milliseconds_in_a_day + milliseconds_in_a_day) % milliseconds_in_a_day;
}

std::chrono::year_month_day date_at(double days) {
    const long long time = milliseconds_of(days);
    return std::chrono::sys_days(std::chrono::days((time - within_the_day(time)) / milliseconds_in_a_day));
}

/// That of 29 February is 1 March.
double anniversary(double day, double years) {
    constexpr double most_years = 10'000;
    const std::chrono::year_month_day later =
        date_at(day) + std::chrono::years(std::lround(std::clamp(years, -most_years, most_years)));
    return static_cast<double>(std::chrono::sys_days(later).time_since_epoch().count()) +
           (day - std::floor(day));
}

}  // namespace

double years_between(double first_day, double last_day) {
    const double years = (last_day - first_day) / days_in_a_year;
    return anniversary(first_day, years) == last_day ? std::round(years) : years;
}

double day_after(double first_day, double years) {
    constexpr double rounding = 1e-9;
    return std::abs(years - std::round(years)) < rounding ? anniversary(first_day, years)
                                                          : first_day + years * days_in_a_year;
}

std::optional<double> day_of(int year, int month, int day) {
    if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31) {
        return std::nullopt;
    }
    const std::chrono::year_month_day date = std::chrono::year(year) / month / day;
    return date.ok() ? std::optional<double>(std::chrono::sys_days(date).time_since_epoch().count())
                     : std::nullopt;
}

std::string format_date(double days) {
    const std::chrono::year_month_day date = date_at(days);
    return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

std::string format_date_and_time(double days) {
    const long long time = within_the_day(milliseconds_of(days));
    const long long seconds = time / 1000;
    return fmt::format("{} {:02}:{:02}:{:02}{}", format_date(days), seconds / 3600, seconds / 60 % 60,
                       seconds % 60, time % 1000 == 0 ? "" : fmt::format(".{:03}", time % 1000));
}

}  // namespace flawcast::text
