#include "fit/columns.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "flawcast/version.hpp"
#include "text/strings.hpp"

namespace flawcast::fit {
namespace {

std::string unit_in_cells(const text::DataTable& file, std::size_t column) {
    for (std::size_t row = 0; row < file.row_count(); ++row) {
        if (text::looks_numeric(file.cell(row, column))) {
            const std::string cell = file.numeric_text(row, column);
            std::string unit = text::split_quantity(cell.substr(cell.find_first_not_of("<>= "))).unit;
            if (!unit.empty()) {
                return unit;
            }
        }
    }
    return {};
}

text::Conversion conversion_at(const std::string& place, const std::string& unit, text::Dimension dimension) {
    try {
        return text::parse_unit(unit, dimension);
    } catch (const InputError& fault) {
        throw InputError(place + ": " + fault.what());
    }
}

}  // namespace

std::string column_place(const text::DataTable& file, std::size_t column) {
    return fmt::format("{}, column {}", file.name(), text::printable(file.columns()[column].name));
}

std::optional<std::size_t> column_about(const text::DataTable& file,
                                        const std::vector<std::string_view>& words) {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < file.columns().size(); ++column) {
        const std::string header = text::lower_case(file.columns()[column].name);
        if (std::any_of(words.begin(), words.end(),
                        [&](std::string_view word) { return header.find(word) != std::string::npos; })) {
            found.push_back(column);
        }
    }
    return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

std::size_t choose_column(const text::DataTable& file, const std::string& name, std::string_view option,
                          const std::vector<std::string_view>& words) {
    if (!name.empty()) {
        return file.column(name);
    }
    if (const std::optional<std::size_t> column = column_about(file, words)) {
        return *column;
    }
    std::vector<std::string_view> names;
    for (const text::DataTable::Column& column : file.columns()) {
        names.emplace_back(column.name);
    }
    throw InputError(fmt::format("{}: say which column to use with {}; the file has {}", file.name(), option,
                                 text::printable(text::join(names))));
}

std::string stated_unit(const text::DataTable& file, std::size_t column, const std::string& unit) {
    const std::string& headed = file.columns()[column].unit;
    if (!headed.empty()) {
        return headed;
    }
    return unit.empty() ? unit_in_cells(file, column) : unit;
}

Measure measure_of(const text::DataTable& file, std::size_t column, const std::string& unit,
                   std::string_view option, text::Dimension dimension) {
    const std::string& headed = file.columns()[column].unit;
    Measure measure{column, dimension, stated_unit(file, column, unit), {}, headed.empty() ? unit : headed};
    if (measure.unit.empty() && dimension != text::Dimension::none) {
        throw InputError(fmt::format("{}: the values have no unit; give it with {}, or in the header as [{}]",
                                     column_place(file, column), option, measure.fixed_unit()));
    }
    const text::Conversion given =
        unit.empty() ? text::Conversion{} : conversion_at(std::string(option), unit, dimension);
    measure.to_fixed = conversion_at(column_place(file, column), measure.unit, dimension);
    if (!unit.empty() && std::abs(given(1) / measure.to_fixed(1) - 1) > 1e-9) {
        throw InputError(
            fmt::format("{}: the header says {} but {} says {}; mend one, or leave the option out",
                        column_place(file, column), text::in_quotes(headed), option, text::in_quotes(unit)));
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
    const std::string stated = stated_unit(file, column, unit);
    const std::optional<text::Dimension> dimension =
        stated.empty() || stated == "1" || stated == "-" ? text::Dimension::none : text::dimension_of(stated);
    if (!dimension) {
        throw InputError(
            fmt::format("{}: {} is not the unit of any input of a study; give one such as mm, MPa "
                        "or MPa*m^0.5, or none for pure numbers",
                        column_place(file, column), text::in_quotes(stated)));
    }
    return measure_of(file, column, unit, "--unit", *dimension);
}

bool read_flag(const text::DataTable& file, std::size_t row, std::size_t column, std::string_view yes_word,
               std::string_view no_word) {
    const std::string cell = text::lower_case(file.cell(row, column));
    if (cell == "yes" || cell == "y" || cell == "true" || cell == yes_word) {
        return true;
    }
    if (cell == "no" || cell == "n" || cell == "false" || cell == no_word) {
        return false;
    }
    const double number = text::looks_numeric(cell) ? file.number(row, column) : undefined;
    if (number != 0 && number != 1) {
        throw InputError(fmt::format("{}: found {}; write 1 or 0, yes or no, or {} or {}",
                                     file.place(row, column), text::in_quotes(file.cell(row, column)),
                                     yes_word, no_word));
    }
    return number == 1;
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
                            std::size_t used) {
    results::Tree tree;
    tree.set("command", {std::string("fit")});
    tree.set("kind", {kind});
    tree.set("program_version", {version()});
    tree.set("data/file", {file.name()});
    tree.set("data/column", {file.columns()[measure.column].name});
    tree.set("data/unit", {measure.unit});
    tree.set("data/count", {static_cast<std::int64_t>(used)});
    if (used < file.row_count()) {
        tree.warn({"missing_values", fmt::format("{} of the {} rows lack a value and were left out.",
                                                 file.row_count() - used, file.row_count())});
    }
    return tree;
}

}  // namespace flawcast::fit
