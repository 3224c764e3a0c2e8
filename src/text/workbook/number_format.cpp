#include "text/workbook/number_format.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "text/calendar.hpp"
#include "text/strings.hpp"
#include "text/units.hpp"

namespace flawcast::text {
namespace {

/// The days from each epoch to 1970-01-01. That of 1900 takes in a 29 February which that year did not have.
constexpr double days_from_1900 = 25569;
constexpr double days_from_1904 = 24107;
constexpr double false_leap_day = 60;
/// The year 10000.
constexpr double last_serial_day = 2958466;

struct FormatCode {
    /// In lower case.
    std::string signs;
    /// What is shown as it is typed.
    std::string literal;
};

/// Of the first section, which is that of positive numbers.
FormatCode split_code(std::string_view code) {
    FormatCode split;
    for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
        if (code[i] == '"' || code[i] == '[') {
            const std::size_t end = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
            const std::string_view inside = code.substr(i + 1, end - i - 1);
            if (code[i] == '"') {
                split.literal += inside;
            } else if (inside.find_first_not_of("hHmMsS") == std::string_view::npos) {
                split.signs += 'h';  // elapsed time, where other brackets hold a colour or a language
            }
            i = end;
        } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
            split.literal += code.substr(i + 1, code[i] == '\\' ? 1 : 0);
            ++i;
        } else {
            split.signs += code[i];
        }
    }
    split.signs = lower_case(split.signs);
    return split;
}

}  // namespace

NumberFormat NumberFormat::built_in(std::size_t id) {
    const auto among = [&](std::size_t first, std::size_t last) { return id >= first && id <= last; };
    if (among(9, 10)) {
        return {Kind::percent};
    }
    if (among(18, 21) || among(32, 33) || among(45, 47)) {
        return {Kind::time_of_day};
    }
    return {among(14, 22) || among(27, 36) || among(50, 58) ? Kind::date : Kind::plain};
}

NumberFormat NumberFormat::from_code(std::string_view code) {
    const FormatCode split = split_code(code);
    if (has_any_of(split.signs, {"y", "d", "mmm"})) {
        return {Kind::date};
    }
    if (has_any_of(split.signs, {"h", "ss"})) {
        return {Kind::time_of_day};
    }
    if (has_any_of(split.signs, {"%"})) {
        return {Kind::percent};
    }
    const std::string_view literal = trim(split.literal);
    // Commas after the digits show a number in thousands, and the text after them is then no unit of it.
    const bool is_scaled = trim(split.signs).ends_with(',');
    constexpr std::size_t most_digits = 20;
    const bool pads = literal.empty() && split.signs.find_first_not_of('0') == std::string::npos;
    return {Kind::plain, is_unit(literal) && !is_scaled ? std::string(literal) : "",
            pads ? std::min(split.signs.size(), most_digits) : 0};
}

std::string NumberFormat::text_of(double number, bool from_1904) const {
    const bool is_in_calendar = number >= 0 && number < last_serial_day;
    if (kind == Kind::percent) {
        return fmt::format("{:.15g}%", 100 * number);
    }
    // A logger's stamp keeps its date, though its format may show the time alone.
    constexpr double longest_elapsed_days = 10'000;
    if (is_in_calendar &&
        (kind == Kind::date || (kind == Kind::time_of_day && number > longest_elapsed_days))) {
        const double days =
            from_1904 ? number - days_from_1904 : number - days_from_1900 + (number < false_leap_day ? 1 : 0);
        return number == std::floor(number) ? format_date(days) : format_date_and_time(days);
    }
    if (is_in_calendar && kind == Kind::time_of_day) {
        const long long milliseconds = std::llround(number * seconds_in_a_day * 1000);
        const long long minutes = milliseconds / 60'000;
        const double seconds = static_cast<double>(milliseconds % 60'000) / 1000;
        return fmt::format("{}:{:02}{}", minutes / 60, minutes % 60,
                           seconds == 0 ? "" : fmt::format(":{}{}", seconds < 10 ? "0" : "", seconds));
    }
    std::string text = fmt::format("{}", number);
    if (text.size() < least_digits && std::all_of(text.begin(), text.end(), is_digit)) {
        text.insert(0, least_digits - text.size(), '0');
    }
    return unit.empty() ? text : text + " " + unit;
}

}  // namespace flawcast::text
