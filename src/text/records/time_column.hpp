// The column or columns of a record that give the time of each reading.
#pragma once

#include <optional>
#include <string>

#include "text/records/record_clock.hpp"
#include "text/records/row_stream.hpp"

namespace flawcast::text {

/// It reads time stamps, a date and a time of day in two columns, or numbers with a unit of time.
class TimeColumn {
public:
    /// The column of that name; without a name, the one that the headings or cells show, if any does. A
    /// column of numbers with no unit is refused if the times are `needed`, and passed over if not. Throws
    /// InputError.
    static std::optional<TimeColumn> find(const RowStream& rows, const std::string& name, bool needed);

    std::size_t column() const { return column_; }
    bool has_dates() const { return has_dates_; }
    /// As a heading such as "Date (dd/mm/yyyy)" states it.
    DateOrder headed_order() const { return headed_order_; }

    /// Of the present row; nothing if it has none that can be read.
    std::optional<TimeStamp> read(const RowStream& rows);

private:
    std::size_t column_ = 0;
    /// Beside a column of dates.
    std::optional<std::size_t> time_of_day_;
    std::optional<RowStream::Numbers> elapsed_;
    bool has_dates_ = false;
    DateOrder headed_order_ = DateOrder::unknown;
    // A time of day without a date starts again at each midnight.
    double midnights_ = 0;
    double last_time_of_day_ = 0;
};

}  // namespace flawcast::text
