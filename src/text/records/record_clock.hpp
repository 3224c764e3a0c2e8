// The times of a record's readings: how long it lasts, and where it has gaps and repeats.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>

#include "text/time_stamp.hpp"

namespace flawcast::text {

enum class DateOrder { unknown, day_first, month_first };

/// In days.
struct RecordTimes {
    double earliest = 0;
    double latest = 0;
    /// The median time between readings.
    double usual_step = 0;
    std::size_t repeats = 0;
    std::size_t gaps = 0;
    /// Beyond the usual step.
    double time_in_gaps = 0;
};

/// Until a date such as 25/03 shows the order of day and month, it follows both.
class RecordClock {
public:
    explicit RecordClock(DateOrder order);

    /// `has_reading` is false for a blank one, whose time counts as a gap. Returns false for a date that the
    /// calendar lacks in the order that the record has shown so far.
    bool add(const TimeStamp& stamp, bool has_reading, std::size_t line);

    /// Throws InputError, beginning with `place`, if the order of day and month is still open or the times
    /// are out of order. The newest may come first, and a clock may go back by the hour of daylight saving.
    RecordTimes times(const std::string& place) const;

private:
    struct Steps {
        std::size_t count = 0;
        double sum = 0;
    };

    struct Track {
        bool is_possible = true;
        std::size_t stamps = 0;
        double earliest = 0;
        double latest = 0;
        double last = 0;
        std::optional<double> last_reading;
        std::size_t repeats = 0;
        double longest_step = 0;
        /// By the logarithm of their length, in classes about 4 % wide.
        std::map<int, Steps> steps;
        /// The first line whose time is well after the earliest so far, and the first that is well before the
        /// latest. A record that is in order, either way, has only one of them.
        std::size_t first_later_line = 0;
        std::size_t first_earlier_line = 0;

        void add(double time, bool has_reading, std::size_t line);
    };

    bool are_alike_;
    /// Day first, and month first.
    std::array<Track, 2> tracks_;
    /// Of the first stamp that has two readings.
    std::optional<TimeStamp> ambiguous_;
    std::size_t ambiguous_line_ = 0;
};

}  // namespace flawcast::text
