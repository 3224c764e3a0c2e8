#include "study/reader/relative_values.hpp"

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/calendar.hpp"
#include "text/time_stamp.hpp"

namespace flawcast::study {
namespace {

/// Throws InputError if it is ambiguous.
std::optional<double> day_in(std::string_view written) {
    // A bare number of eight digits is more likely a time without its unit.
    const auto stamp = written.find_first_not_of("0123456789") == std::string_view::npos
                           ? std::nullopt
                           : text::parse_time_stamp(written);
    if (stamp && stamp->is_ambiguous()) {
        throw InputError(fmt::format("{} may be {} or {}; write the one that is meant",
                                     text::in_quotes(written), text::format_date(stamp->day_first),
                                     text::format_date(stamp->month_first)));
    }
    return stamp && stamp->has_date ? std::optional(stamp->days()) : std::nullopt;
}

/// Not a span of time, such as a step or an interval.
bool is_time_in_life(const std::string& path) {
    return path.ends_with(".at") || text::has_any_of(path, {".at."}) ||
           text::is_one_of(path, {"service.life", "service.survived", "service.initiation"});
}

bool is_depth_of_crack(const std::string& path) {
    const std::string key = path + ".";
    return key.starts_with("crack.size.") || key.starts_with("crack.ligament.") ||
           key.starts_with("failure.critical_size.") ||
           text::has_any_of(key, {".result.size.", ".result.sd.", ".repair_size."});
}

}  // namespace

std::optional<double> read_date(const Table& table, std::string_view key) {
    if (!table.has(key)) {
        return std::nullopt;
    }
    // As TOML, both a date and a text are in quotes.
    const std::string written = table.toml(key).value_or("");
    try {
        const auto day = written.starts_with('"') ? day_in(text::trim(written.substr(1, written.size() - 2)))
                                                  : std::nullopt;
        if (day) {
            table.explain(key, text::format_date(*day));
            return day;
        }
        table.error(key, fmt::format("found {}; give a date such as 2016-03-01", text::printable(written)));
    } catch (const InputError& fault) {
        table.error(key, fault.what());
    }
    return std::nullopt;
}

std::optional<double> years_to_date(const Table& table, std::string_view key, std::string_view written) {
    const std::optional<double> day = day_in(written);
    if (!day) {
        return std::nullopt;
    }
    if (!is_time_in_life(table.path_of(key))) {
        throw InputError(R"(found a date; give a length of time, such as "5 year")");
    }
    const std::optional<double> start = read_date(Table(table.reader(), "service"), "start");
    if (!start) {
        throw InputError("a date needs the start of service; give that as in service.start = 2016-03-01");
    }
    if (*day < *start) {
        throw InputError(fmt::format("{} is before the start of service, {}", text::format_date(*day),
                                     text::format_date(*start)));
    }
    return text::years_between(*start, *day);
}

std::optional<text::Conversion> share_of_wall(const Table& table, std::string_view key,
                                              std::string_view unit) {
    const bool is_percent =
        (unit.starts_with('%') || unit == "percent") && text::conversion_to(unit, text::Dimension::none);
    if (!is_percent || !is_depth_of_crack(table.path_of(key))) {
        return std::nullopt;
    }
    const auto wall = Table(table.reader(), "geometry").input("thickness", text::Dimension::length);
    if (!wall) {
        throw InputError(
            "a size in % is a share of geometry.thickness, which this study lacks; give a length");
    }
    return text::Conversion{table.nominal(*wall) / 100};
}

double stated_quantity(const Table& table, std::string_view key, const std::string& written,
                       text::Dimension dimension, std::string_view default_unit) {
    if (const auto years =
            dimension == text::Dimension::time ? years_to_date(table, key, written) : std::nullopt) {
        return *years;
    }
    if (dimension == text::Dimension::length) {
        const text::WrittenQuantity quantity = text::split_quantity(written);
        if (const auto to_mm =
                share_of_wall(table, key, quantity.unit.empty() ? default_unit : quantity.unit)) {
            if (quantity.number > 100) {
                throw InputError(
                    fmt::format("found {:g} % of the wall; it cannot be over 100 %", quantity.number));
            }
            return (*to_mm)(quantity.number);
        }
    }
    return text::parse_quantity(written, dimension, default_unit);
}

}  // namespace flawcast::study
