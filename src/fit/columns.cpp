#include "fit/columns.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "flawcast/version.hpp"
#include "results/names/fit.hpp"
#include "results/names/study.hpp"
#include "text/strings.hpp"

namespace flawcast::fit {
namespace {

text::Conversion conversion_at(const std::string& place, const std::string& unit, text::Dimension dimension) {
    try {
        return text::parse_unit(unit, dimension);
    } catch (const InputError& fault) {
        throw InputError(place + ": " + fault.what());
    }
}

}  // namespace

void ignore_columns(const text::DataTable& file, const std::vector<std::string>& names) {
    for (const std::string& name : names) {
        file.pass_over(file.column(name));
    }
}

std::vector<std::size_t> free_columns(const text::DataTable& file,
                                      const std::function<bool(std::size_t)>& test) {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < file.columns().size(); ++column) {
        if (!file.is_used(column) && test(column)) {
            found.push_back(column);
        }
    }
    return found;
}

std::optional<std::size_t> only_column(const text::DataTable& file,
                                       const std::function<bool(std::size_t)>& test) {
    const std::vector<std::size_t> found = free_columns(file, test);
    return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

std::optional<std::size_t> column_about(const text::DataTable& file, text::Words words) {
    return only_column(file, [&](std::size_t column) { return file.columns()[column].mentions(words); });
}

std::size_t choose_column(const text::DataTable& file, const std::string& name, std::string_view option,
                          std::optional<std::size_t> suggested) {
    if (const std::optional<std::size_t> column = name.empty() ? suggested : file.column(name)) {
        file.pass_over(*column);
        return *column;
    }
    std::vector<std::string_view> names;
    for (const text::Column& column : file.columns()) {
        names.emplace_back(column.name);
    }
    throw InputError(fmt::format("{}: say which column to use with {}; the file has {}", file.name(), option,
                                 text::printable(text::join(names))));
}

bool has_unit_of(const text::DataTable& file, std::size_t column, text::Dimension dimension) {
    const std::string unit = file.stated_unit(column);
    return !unit.empty() && text::conversion_to(unit, dimension);
}

std::string stated_unit(const text::DataTable& file, std::size_t column, const std::string& unit,
                        text::Dimension dimension) {
    const text::Column& headed = file.columns()[column];
    std::string own = headed.unit_for(dimension);
    if (!own.empty() && (own == headed.unit || unit.empty())) {
        return own;
    }
    return unit.empty() && headed.any_unit().empty() ? file.stated_unit(column) : unit;
}

Measure measure_of(const text::DataTable& file, std::size_t column, const std::string& unit,
                   std::string_view option, text::Dimension dimension) {
    Measure measure{column, dimension, stated_unit(file, column, unit, dimension), {}, unit};
    if (measure.unit.empty() && dimension != text::Dimension::none) {
        throw InputError(fmt::format("{}: the values have no unit; give it with {}, or in the header as [{}]",
                                     file.column_place(column), option, measure.fixed_unit()));
    }
    const text::Conversion given =
        unit.empty() ? text::Conversion{} : conversion_at(std::string(option), unit, dimension);
    measure.to_fixed = conversion_at(file.column_place(column), measure.unit, dimension);
    if (!unit.empty() && !given.is_like(measure.to_fixed)) {
        throw InputError(fmt::format(
            "{}: the header says {} but {} says {}; mend one, or leave the option out",
            file.column_place(column), text::in_quotes(measure.unit), option, text::in_quotes(unit)));
    }
    // The unit is pasted between quotes, and a pure number is pasted bare.
    const bool is_plain = measure.unit == text::printable(measure.unit) &&
                          measure.unit.find_first_of("\"\\") == std::string::npos;
    if (dimension == text::Dimension::none || !is_plain) {
        measure.unit = dimension == text::Dimension::none ? "" : measure.fixed_unit();
        measure.to_fixed = {};
    }
    return measure;
}

Measure measure_of(const text::DataTable& file, std::size_t column, const std::string& unit) {
    const std::string stated = unit.empty() ? file.stated_unit(column) : unit;
    const std::optional<text::Dimension> dimension =
        stated.empty() || stated == "1" || stated == "-" ? text::Dimension::none : text::dimension_of(stated);
    if (!dimension && unit.empty() && file.columns()[column].unit.empty()) {
        return measure_of(file, column, unit, "--unit", text::Dimension::none);
    }
    if (!dimension) {
        throw InputError(
            fmt::format("{}: {} is not the unit of any input of a study; give one such as mm, MPa "
                        "or MPa*m^0.5, or none for pure numbers",
                        file.column_place(column), text::in_quotes(stated)));
    }
    return measure_of(file, column, unit, "--unit", *dimension);
}

void read_rows(const text::DataTable& file, const std::function<void(std::size_t row)>& read_row) {
    constexpr std::size_t most_listed = 50;
    std::string listed;
    std::size_t faults = 0;
    for (std::size_t row = 0; row < file.row_count(); ++row) {
        try {
            read_row(row);
        } catch (const InputError& fault) {
            if (++faults > most_listed) {
                throw InputError(listed + "\n... and more faults follow");
            }
            listed += fmt::format("{}{}", listed.empty() ? "" : "\n", fault.what());
        }
    }
    if (faults > 0) {
        throw InputError(listed);
    }
}

results::Tree start_results(const std::string& kind, const text::DataTable& file, const Measure& measure,
                            std::size_t rows_used, double count) {
    results::Tree tree;
    tree.set(paths::command, {std::string("fit")});
    tree.set(paths::fit::kind, {kind});
    tree.set(paths::program_version, {version()});
    tree.set(paths::fit::data::file, {file.name()});
    tree.set(paths::fit::data::column, {file.columns()[measure.column].name});
    tree.set(paths::fit::data::unit, {measure.unit});
    tree.set(paths::fit::data::count, {static_cast<std::int64_t>(count)});
    if (const std::vector<std::string> unread = file.unread_columns(); !unread.empty()) {
        tree.set(paths::fit::data::unused_columns, {.value = unread, .axis = "unused_columns"});
    }
    for (const Warning& warning : file.warnings()) {
        tree.warn(warning);
    }
    if (rows_used < file.row_count()) {
        tree.warn({codes::missing_values, fmt::format("{} of the {} rows lack a value and were left out.",
                                                      file.row_count() - rows_used, file.row_count())});
    }
    return tree;
}

}  // namespace flawcast::fit
