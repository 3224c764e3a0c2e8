#include "study/life/cycles/history_block.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "results/names/study.hpp"
#include "study/life/cycles/record_file.hpp"
#include "study/reader/data_cache.hpp"
#include "study/reader/reader.hpp"
#include "text/calendar.hpp"

namespace flawcast::study {
namespace {

/// In the unit that suits it, as "6 h" or "1.5 year".
std::string span_of_time(double years) {
    for (const char* unit : {"year", "day", "h", "min"}) {
        if (const double count = years / text::parse_unit(unit, text::Dimension::time).factor;
            count > 0.9999) {
            return fmt::format("{:.4g} {}", count, unit);
        }
    }
    return fmt::format("{:.4g} s", years * text::days_in_a_year * text::seconds_in_a_day);
}

/// All that the counted cycles depend on, besides the file.
std::string part_counted(const std::string& sheet, const RecordOptions& options) {
    std::string part = "rainflow";
    const auto add = [&](std::string_view key, const std::string& value) {
        part += value.empty() ? "" : fmt::format(", {} {}", key, value);
    };
    add("sheet", sheet);
    for (const auto& [key, heading] : options.columns) {
        add(key, heading);
    }
    add("unit", options.unit);
    add("dates", options.date_order == text::DateOrder::unknown     ? ""
                 : options.date_order == text::DateOrder::day_first ? "day-first"
                                                                    : "month-first");
    for (const std::string& heading : options.ignore) {
        add("ignore", heading);
    }
    return part + (options.has_duration ? ", with a duration" : "");
}

const CountedRecord& counted_record(Reader& reader, const std::string& name, const std::string& sheet,
                                    const RecordOptions& options) {
    const std::string entry = part_of_file(name, part_counted(sheet, options));
    const std::string& kept = reader.kept_text(entry, [&] {
        const Source& source = reader.source();
        const auto in_memory = source.tables.find(name);
        const std::string shown = text::printable(name);
        return count_record(in_memory == source.tables.end()
                                ? text::LineStream(source.path_of(name), shown, sheet)
                                : text::LineStream(std::string_view(*in_memory->second), shown, sheet),
                            options)
            .text();
    });
    // Even the first reading goes through the text, so that a merge of shards has the same numbers.
    return reader.source().cache->get("record " + entry, [&] { return CountedRecord::from_text(kept); });
}

/// In years. The study's own key wins over the record's times.
double duration_of(const Table& table, const CountedRecord& record, std::optional<double> stated) {
    if (stated && record.duration > 0 &&
        std::abs(*stated - record.duration) > 0.01 * record.duration + record.usual_step) {
        table.warn(
            "duration", codes::conflict,
            fmt::format(
                "is {}, but the record's times span {}. The duration is used; remove it to use the times.",
                span_of_time(*stated), span_of_time(record.duration)));
    }
    if (!table.has("duration") && !(record.duration > 0) && !table.has("rate")) {
        table.missing(
            "duration",
            R"(how long the record lasts, such as "1 year", since it has no times; or name their column, as in columns = { time = "Timestamp" })");
    }
    return stated.value_or(record.duration);
}

void describe_record(const Table& table, const CountedRecord& record, const fracture::LoadKind& load,
                     double duration) {
    using text::Dimension;
    const std::string span = duration > 0 ? " over " + span_of_time(duration) : "";
    table.explain("history",
                  fmt::format("{}: {:.0f} readings of {}{}{}, counted by rainflow as a record that repeats",
                              record.place, record.readings, load.key, span,
                              record.period.empty() ? "" : " (" + record.period + ")"));
    table.state("history.readings", record.readings, Dimension::none);
    table.state("history.blanks", record.blanks, Dimension::none);
    if (record.duration > 0) {
        table.state("history.duration", record.duration, Dimension::time);
        table.explain("history.usual_step", span_of_time(record.usual_step));
        table.state("history.repeated_times", record.repeats, Dimension::none);
        table.state("history.gaps", record.gaps, Dimension::none);
    }
    if (record.gaps > 0) {
        table.explain("history.time_in_gaps", span_of_time(record.time_in_gaps));
    }
    table.state(fmt::format("history.lowest_{}", load.key), record.lowest, load.dimension);
    table.state(fmt::format("history.highest_{}", load.key), record.highest, load.dimension);
    table.state("history.cycles", record.cycles(), Dimension::none);
    table.state(fmt::format("history.largest_{}_range", load.key), record.highest - record.lowest,
                load.dimension);
}

void warn_of_record(const Table& table, const CountedRecord& record) {
    for (const Warning& warning : record.warnings) {
        table.warn("history", warning.code, warning.message);
    }
    constexpr double least_share_of_gaps = 0.01;
    const bool has_long_gaps =
        record.time_in_gaps > least_share_of_gaps * record.duration && !table.has("duration");
    std::string missing = record.blanks == 0
                              ? ""
                              : fmt::format("{:.0f} of the {:.0f} readings are blank, and are left out.",
                                            record.blanks, record.readings + record.blanks);
    if (has_long_gaps) {
        missing += fmt::format(
            "{}Gaps take up {:.2g} % of the time and count as time with no cycles, so growth may be that "
            "much too slow; to leave them out, give duration = \"{}\".",
            missing.empty() ? "" : " ", 100 * record.time_in_gaps / record.duration,
            span_of_time(record.duration - record.time_in_gaps));
    }
    if (!missing.empty()) {
        table.warn("history", codes::missing_values, record.place + ": " + missing);
    }
    if (record.levels.empty()) {
        table.warn("history", codes::unused, record.place + " never changes, so it has no cycles.");
    }
}

}  // namespace

FileBlock read_history(const Table& table, const fracture::Component* component) {
    const std::optional<std::string> name = table.text("history");
    const std::string sheet = table.label("sheet").value_or("");
    const auto stated = table.constant("duration", text::Dimension::time, Need::optional, Sign::positive);
    const auto order = table.choice("date_order", {"day-first", "month-first"});
    const RecordOptions options{read_column_names(table, "time"), table.text("unit").value_or(""),
                                !order                 ? text::DateOrder::unknown
                                : order == "day-first" ? text::DateOrder::day_first
                                                       : text::DateOrder::month_first,
                                table.texts("ignore"), table.has("duration")};
    try {
        if (!name) {
            return {};
        }
        const CountedRecord& record = counted_record(table.reader(), *name, sheet, options);
        const fracture::LoadKind& load = load_taken(record.load, record.place, component);
        const double duration = duration_of(table, record, stated);
        describe_record(table, record, load, duration);
        warn_of_record(table, record);

        const double cycles = record.cycles();
        FileBlock read{{.levels = record.levels,
                        .largest = record.highest - record.lowest,
                        .record = {{load.member, record.lowest, record.highest}}}};
        read.block.range.*load.member = 1;
        for (fracture::CycleLevel& level : read.block.levels) {
            level.share /= cycles;
        }
        read.cycles_per_year = duration > 0 ? std::optional(cycles / duration) : std::nullopt;
        read.is_sound = duration > 0 || table.has("rate");
        return read;
    } catch (const InputError& fault) {
        table.error("history", fault.what());
        return {};
    }
}

}  // namespace flawcast::study
