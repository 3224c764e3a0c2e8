// Dates and times of day as loggers, historians and spreadsheets write them.
#pragma once

#include <optional>
#include <string_view>

namespace flawcast::text {

/// In days since 1970-01-01, in UTC if the stamp has an offset. A date such as 03/04/2025 has two readings.
/// Where the order is plain they are equal, and one that the calendar lacks is NaN.
struct TimeStamp {
    double day_first = 0;
    double month_first = 0;
    /// Without a date, it is the time since midnight, or since the start of a record.
    bool has_date = true;
    bool has_time = false;

    bool is_ambiguous() const { return day_first < month_first || day_first > month_first; }
    /// The one reading of a stamp that is not ambiguous.
    double days() const;
};

/// It reads 2025-03-04, 2025/03/04, 20250304T0630, 04.03.2025, 03/04/25, 4-Mar-2025 and "March 4, 2025"; and
/// 06:30, 06:30:15.25 and 6:30 PM, with Z or an offset such as +01:00. Nothing for any other text.
std::optional<TimeStamp> parse_time_stamp(std::string_view text);

}  // namespace flawcast::text
