#include "report/content/times.hpp"

#include <cmath>

#include "report/format.hpp"
#include "results/names/study.hpp"
#include "text/calendar.hpp"

namespace flawcast::report {

bool has_dates(const results::Tree& tree) { return tree.contains(paths::study::start_day); }

std::string time_in_cell(const results::Tree& tree, double years) {
    if (!has_dates(tree) || !std::isfinite(years)) {
        return number(years);
    }
    return text::format_date(text::day_after(tree.number(paths::study::start_day), years));
}

std::string time_in_words(const results::Tree& tree, double years) {
    return (has_dates(tree) || !std::isfinite(years) ? "" : "year ") + time_in_cell(tree, years);
}

Axis time_axis(const results::Tree& tree, double life) {
    Axis axis(has_dates(tree) ? "Date" : "Time [year]", false, 0, life);
    axis.start_day = has_dates(tree) ? tree.number(paths::study::start_day) : undefined;
    return axis;
}

}  // namespace flawcast::report
