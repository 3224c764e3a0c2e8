#include "study/life/cycles/record_file.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "base/stop.hpp"
#include "flawcast/error.hpp"
#include "fracture/growth/cycle_grid.hpp"
#include "fracture/growth/rainflow.hpp"
#include "results/names/records.hpp"
#include "text/calendar.hpp"
#include "text/limits.hpp"
#include "text/records/time_column.hpp"
#include "text/tables/layout.hpp"

namespace flawcast::study {
namespace {

/// No load is near this, and the sums of millions of smaller ones cannot overflow.
constexpr double largest_reading = 1e30;

/// Plant historians write a word where they have no reading.
bool is_blank_reading(std::string_view cell) {
    return text::is_missing_mark(cell) ||
           text::is_one_of(text::stem_of(cell), {"bad", "badinput", "baddata", "nodata", "iotimeout",
                                                 "commfail", "scanoff", "ptcreated", "shutdown", "intfshut",
                                                 "offline", "invalid", "error", "err", "none", "missing"});
}

/// A gauge that fails often reads 0 or a code such as -999 for a moment, which makes the largest cycle of the
/// record.
class DropoutWatch {
public:
    void add(double reading, std::string_view cell, std::size_t line) {
        const bool returns =
            suspect_line_ > 0 && std::abs(reading - before_) < 0.2 * std::abs(before_ - last_);
        if (returns && count_++ == 0) {
            first_line_ = suspect_line_;
        }
        const bool is_code =
            cell.starts_with("-999") &&
            text::is_one_of(cell.substr(0, cell.find_first_of(".,")), {"-999", "-9999", "-99999"});
        suspect_line_ = (reading == 0 || is_code) && std::abs(last_ - reading) > 0.5 * (highest_ - reading) &&
                                highest_ > reading
                            ? line
                            : 0;
        before_ = last_;
        last_ = reading;
        highest_ = std::max(highest_, reading);
    }

    /// Many such readings are the load itself, as in a record of turning points that rise from 0.
    void report(CountedRecord& record) const {
        constexpr double most_share = 0.01;
        if (count_ > 0 && static_cast<double>(count_) < most_share * record.readings) {
            record.warnings.push_back(
                {codes::dropout,
                 fmt::format("{} falls to 0 or -999 for a single reading {}, first on line {}. Each counts "
                             "as a cycle; if the gauge failed, leave those cells empty.",
                             record.place, count_ == 1 ? "once" : fmt::format("{} times", count_),
                             first_line_)});
        }
    }

private:
    double before_ = 0;
    double last_ = 0;
    double highest_ = 0;
    std::size_t suspect_line_ = 0;
    std::size_t count_ = 0;
    std::size_t first_line_ = 0;
};

class RecordReader {
public:
    RecordReader(text::LineStream lines, const RecordOptions& options)
        : rows_(std::move(lines)), counter_([this](double range, double peak) { grid_.add(range, peak); }) {
        const text::DataTable& head = rows_.head();
        for (const std::string& name : options.ignore) {
            head.pass_over(head.column(name));
        }
        const LoadColumn loads = load_column(head, options.columns);
        readings_ = rows_.numbers(loads.column, loads.load->dimension, options.unit);
        const auto named = options.columns.find("time");
        times_ = text::TimeColumn::find(rows_, named == options.columns.end() ? "" : named->second,
                                        !options.has_duration);
        const bool is_stated = options.date_order != text::DateOrder::unknown;
        clock_ = text::RecordClock(is_stated || !times_ ? options.date_order : times_->headed_order());
        record_ = {.load = std::string(loads.load->key),
                   .place = head.column_place(loads.column),
                   .lowest = infinity,
                   .highest = -infinity};
    }

    CountedRecord read() && {
        while (rows_.next()) {
            heed_stop();
            read_row();
        }
        if (record_.readings < 2) {
            throw InputError(fmt::format("{}: there are {} readings; a record needs at least 2",
                                         record_.place, record_.readings));
        }
        counter_.finish();
        record_.levels = grid_.levels();
        describe_times();
        record_.warnings = rows_.head().warnings();
        if (!suspects_.empty()) {
            record_.warnings.push_back(
                text::suspect_row_warning(rows_.head().name(), rows_.head().is_sheet(), suspects_));
        }
        dropouts_.report(record_);
        return std::move(record_);
    }

private:
    void read_row() {
        const std::optional<text::TimeStamp> stamp = times_ ? times_->read(rows_) : std::nullopt;
        const std::string_view cell = rows_.cell(readings_.column);
        const std::optional<double> reading = rows_.quantity(readings_);
        if (!stamp && (times_ || !reading || cell.data() != rows_.first_filled().data()) &&
            is_suspect(reading.has_value())) {
            return;
        }
        rows_.require_width();
        if (!reading && !is_blank_reading(cell)) {
            throw InputError(fmt::format("{}: found {}; give a number, or leave the cell empty",
                                         rows_.place(readings_.column), text::in_quotes(cell)));
        }
        if (times_ && (stamp ? !clock_.add(*stamp, reading.has_value(), rows_.line())
                             : !text::is_missing_mark(rows_.cell(times_->column())))) {
            throw InputError(fmt::format(
                "{}: {} is not a time in the form of the others; write them as in 2025-03-04 06:30",
                rows_.place(times_->column()), text::in_quotes(rows_.cell(times_->column()))));
        }
        if (reading) {
            add_reading(*reading, cell);
        } else {
            ++record_.blanks;
        }
    }

    /// For a row with no time: a statistic, a note or a repeat of the header is noted, and left out.
    bool is_suspect(bool has_reading) {
        const std::string_view first = rows_.first_filled();
        const std::string_view cell = rows_.cell(readings_.column);
        const bool is_worded = !text::is_digit(first[0]) && first[0] != '-' && !is_blank_reading(first);
        const bool is_note = !has_reading && (times_ || cell.empty() || first[0] == '#' ||
                                              first.find(' ') != std::string_view::npos ||
                                              cell == rows_.head().columns()[readings_.column].heading);
        if (!is_worded || text::is_spreadsheet_error(first) || !(is_note || text::heads_a_statistic(first))) {
            return false;
        }
        constexpr std::size_t most_suspects = 10'000;
        if (suspects_.size() == most_suspects) {
            throw InputError(fmt::format("{}: over {} rows have no time and no reading, so this is no record",
                                         rows_.head().name(), most_suspects));
        }
        suspects_.push_back(fmt::format("{} ({})", rows_.line(), text::in_quotes(first)));
        return true;
    }

    void add_reading(double reading, std::string_view cell) {
        if (std::abs(reading) > largest_reading) {
            throw InputError(
                fmt::format("{}: {} is too large for a load; if it marks a fault, leave the cell empty",
                            rows_.place(readings_.column), text::in_quotes(cell)));
        }
        if (++record_.readings > limits::record_readings) {
            throw InputError(fmt::format(
                "{}: there are more than {} readings, which is the limit; split the record into blocks of "
                "cycles, and give each its share of the rate",
                rows_.head().name(), limits::record_readings));
        }
        record_.lowest = std::min(record_.lowest, reading);
        record_.highest = std::max(record_.highest, reading);
        dropouts_.add(reading, cell, rows_.line());
        counter_.add(reading);
    }

    void describe_times() {
        if (!times_) {
            return;
        }
        const text::RecordTimes times = clock_.times(rows_.head().column_place(times_->column()));
        record_.duration = (times.latest - times.earliest) / text::days_in_a_year;
        record_.usual_step = times.usual_step / text::days_in_a_year;
        record_.repeats = static_cast<double>(times.repeats);
        record_.gaps = static_cast<double>(times.gaps);
        record_.time_in_gaps = times.time_in_gaps / text::days_in_a_year;
        if (times_->has_dates()) {
            record_.period = text::format_date(times.earliest) + " to " + text::format_date(times.latest);
        }
    }

    text::RowStream rows_;
    text::RowStream::Numbers readings_;
    std::optional<text::TimeColumn> times_;
    text::RecordClock clock_{text::DateOrder::unknown};
    fracture::CycleGrid grid_;
    fracture::RainflowCounter counter_;
    DropoutWatch dropouts_;
    std::vector<std::string> suspects_;
    CountedRecord record_;
};

}  // namespace

CountedRecord count_record(text::LineStream lines, const RecordOptions& options) {
    return RecordReader(std::move(lines), options).read();
}

}  // namespace flawcast::study
