#include "text/time_stamp.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/estimate.hpp"
#include "text/calendar.hpp"
#include "text/strings.hpp"

namespace flawcast::text {
namespace {

class StampScanner {
public:
    explicit StampScanner(std::string_view text) : rest_(text) {}

    std::optional<TimeStamp> whole() {
        skip_weekday();
        const std::size_t lead = digits_ahead();
        TimeStamp stamp{.has_date = lead == 0 || rest_.substr(lead, 1) != ":"};
        const bool is_compact = lead >= 8;
        if (stamp.has_date && !(is_compact ? compact_date(stamp) : date(stamp))) {
            return std::nullopt;
        }
        skip_any(" ,T_-");
        if (!rest_.empty()) {
            const double days = time_of_day(is_compact, stamp.has_date) / seconds_in_a_day;
            stamp = {stamp.day_first + days, stamp.month_first + days, stamp.has_date, true};
        }
        const bool is_sound =
            rest_.empty() && !(std::isnan(stamp.day_first) && std::isnan(stamp.month_first));
        return is_sound ? std::optional(stamp) : std::nullopt;
    }

private:
    std::size_t digits_ahead() const {
        std::size_t size = 0;
        while (size < rest_.size() && is_digit(rest_[size])) {
            ++size;
        }
        return size;
    }

    std::string_view word_ahead() const {
        return {rest_.begin(), std::find_if_not(rest_.begin(), rest_.end(), is_letter)};
    }

    /// Of up to `most` digits; -1 if there is none.
    int number(std::size_t most) {
        int value = 0;
        std::size_t size = 0;
        for (; size < std::min(most, rest_.size()) && is_digit(rest_[size]); ++size) {
            value = 10 * value + (rest_[size] - '0');
        }
        rest_.remove_prefix(size);
        return size == 0 ? -1 : value;
    }

    bool take(char letter) {
        const bool found = rest_.starts_with(letter);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    void skip_any(std::string_view letters) {
        while (!rest_.empty() && !is_digit(rest_[0]) && letters.find(rest_[0]) != std::string_view::npos) {
            rest_.remove_prefix(1);
        }
    }

    void skip_weekday() {
        const std::string_view word = word_ahead();
        if (!word.empty() &&
            is_one_of(lower_case(word.substr(0, 3)), {"mon", "tue", "wed", "thu", "fri", "sat", "sun"})) {
            rest_.remove_prefix(word.size());
            skip_any(" ,.");
        }
    }

    /// From 1, or 0 if no month is named here.
    int named_month() {
        if (rest_.empty() || is_digit(rest_[0])) {
            return 0;
        }
        static constexpr std::array<std::string_view, 12> names = {
            "january", "february", "march",     "april",   "may",      "june",
            "july",    "august",   "september", "october", "november", "december"};
        const std::string word = lower_case(word_ahead());
        for (std::size_t month = 0; month < names.size() && word.size() >= 3; ++month) {
            if (names[month].starts_with(word)) {
                rest_.remove_prefix(word.size());
                return static_cast<int>(month) + 1;
            }
        }
        return 0;
    }

    int year() {
        constexpr int first_short_year = 70;
        const std::size_t size = digits_ahead();
        const int value = number(4);
        return size == 4 ? value : size != 2 ? -1 : value + (value < first_short_year ? 2000 : 1900);
    }

    static bool settle(TimeStamp& stamp, int year, int month, int day) {
        stamp.day_first = stamp.month_first = day_of(year, month, day).value_or(undefined);
        return true;
    }

    bool compact_date(TimeStamp& stamp) {
        const int whole_year = number(4);
        const int month = number(2);
        return settle(stamp, whole_year, month, number(2));
    }

    bool date(TimeStamp& stamp) {
        constexpr std::string_view marks = " ,./-";
        if (const int month = named_month(); month > 0) {
            skip_any(marks);
            const int day = number(2);
            skip_any(marks);
            return settle(stamp, year(), month, day);
        }
        const bool year_first = digits_ahead() == 4;
        const int first = number(4);
        const bool has_points = rest_.starts_with('.');
        skip_any(marks);
        const int month = named_month();
        const int second = month > 0 ? month : number(2);
        if (rest_.empty() || (month == 0 && marks.find(rest_[0]) == std::string_view::npos)) {
            return false;
        }
        skip_any(marks);
        if (year_first) {
            return settle(stamp, first, second, number(2));
        }
        const int last = year();
        settle(stamp, last, second, first);
        // Wherever points part a date, the day comes first.
        if (month == 0 && !has_points) {
            stamp.month_first = day_of(last, first, second).value_or(undefined);
        }
        return true;
    }

    /// In seconds; NaN if it is none. Without a date, the hours may run past 24.
    double time_of_day(bool is_compact, bool has_date) {
        constexpr std::size_t most_hour_digits = 6;
        int hours = number(has_date ? 2 : most_hour_digits);
        const int minutes = take(':') || is_compact ? number(2) : -1;
        double seconds = take(':') || (is_compact && digits_ahead() > 0) ? number(2) : 0;
        if (take('.') || take(',')) {
            for (double place = 0.1; digits_ahead() > 0; place /= 10) {
                seconds += place * number(1);
            }
        }
        skip_any(" ");
        const bool is_sound = hours >= 0 && (hours <= 24 || !has_date) && minutes >= 0 && minutes < 60 &&
                              seconds >= 0 && seconds < 61;
        if (const std::string half = rest_.empty() ? "" : lower_case(word_ahead());
            (half == "am" || half == "pm") && hours <= 12) {
            hours = hours % 12 + (half == "pm" ? 12 : 0);
            rest_.remove_prefix(2);
            skip_any(" ");
        }
        return is_sound ? 3600.0 * hours + 60.0 * minutes + seconds - offset() : undefined;
    }

    /// In seconds. The name of a zone is passed over, since a record's duration hardly depends on it.
    double offset() {
        const std::string_view zone = word_ahead();
        constexpr std::size_t longest_zone = 4;
        if (zone.size() <= longest_zone &&
            std::all_of(zone.begin(), zone.end(), [](char letter) { return letter <= 'Z'; })) {
            rest_.remove_prefix(zone.size());
        }
        const int sign = take('+') ? 1 : take('-') ? -1 : 0;
        if (sign == 0) {
            return 0;
        }
        const int hours = number(2);
        take(':');
        return hours < 0 ? undefined : sign * (3600.0 * hours + 60.0 * std::max(number(2), 0));
    }

    std::string_view rest_;
};

}  // namespace

double TimeStamp::days() const { return std::isnan(day_first) ? month_first : day_first; }

std::optional<TimeStamp> parse_time_stamp(std::string_view text) {
    return text.empty() ? std::nullopt : StampScanner(text).whole();
}

}  // namespace flawcast::text
