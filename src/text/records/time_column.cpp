#include "text/records/time_column.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/calendar.hpp"

namespace flawcast::text {
namespace {

/// Of its first cell that is not missing. Digits alone are a stamp only if they run to the minute.
std::optional<TimeStamp> first_stamp(const DataTable& head, std::size_t column) {
    constexpr std::size_t digits_to_the_minute = 12;
    for (std::size_t row = 0; row < head.row_count(); ++row) {
        if (!head.is_missing(row, column)) {
            const std::string& cell = head.peek(row, column);
            const bool is_number = cell.find_first_not_of("0123456789.") == std::string::npos &&
                                   std::count(cell.begin(), cell.end(), '.') < 2;
            const bool may_be_stamp = !is_number ||
                                      (cell.size() >= digits_to_the_minute && cell.starts_with("20")) ||
                                      head.columns()[column].mentions({"date"});
            return may_be_stamp ? parse_time_stamp(cell) : std::nullopt;
        }
    }
    return std::nullopt;
}

bool heads_a_time(const DataTable& head, std::size_t column) {
    const Column& headed = head.columns()[column];
    return headed.mentions({"time", "date", "epoch"}) ||
           conversion_to(headed.unit_for(Dimension::time), Dimension::time);
}

/// Of the columns not yet used, the first that passes the test.
std::optional<std::size_t> first_free(const DataTable& head, const std::function<bool(std::size_t)>& test) {
    for (std::size_t column = 0; column < head.columns().size(); ++column) {
        if (!head.is_used(column) && test(column)) {
            return column;
        }
    }
    return std::nullopt;
}

/// Programs count the seconds since 1970, and loggers head a column with its unit alone.
std::string implied_time_unit(const Column& headed) {
    const std::string heading = lower_case(headed.heading);
    if (!headed.unit_for(Dimension::time).empty()) {
        return "";
    }
    if (has_any_of(heading, {"unix", "epoch", "posix"})) {
        return "s";
    }
    return headed.stem.size() > 1 && conversion_to(headed.stem, Dimension::time) ? headed.stem : "";
}

}  // namespace

std::optional<TimeColumn> TimeColumn::find(const RowStream& rows, const std::string& name, bool needed) {
    const DataTable& head = rows.head();
    std::optional<std::size_t> column =
        name.empty() ? first_free(head, [&](std::size_t each) { return first_stamp(head, each).has_value(); })
                     : head.column(name);
    column = column ? column : first_free(head, [&](std::size_t each) {
        return heads_a_time(head, each) || !implied_time_unit(head.columns()[each]).empty();
    });
    if (!column) {
        return std::nullopt;
    }
    head.pass_over(*column);
    TimeColumn times;
    times.column_ = *column;
    const std::optional<TimeStamp> stamp = first_stamp(head, *column);
    if (!stamp) {
        times.elapsed_ = rows.numbers(*column, Dimension::time, implied_time_unit(head.columns()[*column]));
        if (times.elapsed_->conversion || !head.stated_unit(*column).empty() ||
            !head.holds_numbers(*column)) {
            return times;
        }
        if (needed) {
            throw InputError(head.column_place(*column) +
                             ": the times have no unit; head the column as in \"time [s]\", or give the "
                             "record's duration");
        }
        return std::nullopt;
    }
    const auto other_half = first_free(head, [&](std::size_t each) {
        const std::optional<TimeStamp> other = first_stamp(head, each);
        return other && other->has_date != stamp->has_date && other->has_time != stamp->has_time;
    });
    if (other_half) {
        head.pass_over(*other_half);
        times.column_ = stamp->has_date ? *column : *other_half;
        times.time_of_day_ = stamp->has_date ? *other_half : *column;
    }
    times.has_dates_ = stamp->has_date || other_half;
    const std::string heading = stem_of(head.columns()[times.column_].heading);
    times.headed_order_ = has_any_of(heading, {"ddmmyy"}) ? DateOrder::day_first
                          : has_any_of(heading, {"mmddyy"}) && !has_any_of(heading, {"yymmdd"})
                              ? DateOrder::month_first
                              : DateOrder::unknown;
    return times;
}

std::optional<TimeStamp> TimeColumn::read(const RowStream& rows) {
    if (elapsed_) {
        const double days = days_in_a_year * rows.quantity(*elapsed_).value_or(std::nan(""));
        return std::isfinite(days) ? std::optional(TimeStamp{days, days, false, true}) : std::nullopt;
    }
    std::optional<TimeStamp> stamp = parse_time_stamp(rows.cell(column_));
    if (!stamp || stamp->has_date != has_dates_) {
        return std::nullopt;
    }
    double added = 0;
    if (time_of_day_) {
        const std::optional<TimeStamp> time = parse_time_stamp(rows.cell(*time_of_day_));
        if (!time || time->has_date) {
            return std::nullopt;
        }
        added = time->days();
    } else if (!has_dates_) {
        midnights_ += stamp->days() < last_time_of_day_ - 0.5 ? 1 : 0;
        last_time_of_day_ = stamp->days();
        added = midnights_;
    }
    stamp->day_first += added;
    stamp->month_first += added;
    return stamp;
}

}  // namespace flawcast::text
