// The cells of a table as numbers, in the units that the table and its reader state.
#include <cmath>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/strings.hpp"
#include "text/tables/layout.hpp"
#include "text/tables/table_content.hpp"

namespace flawcast::text {
namespace {

bool has_no_unit(std::string_view text) {
    return looks_numeric(text) && (is_digit(text.back()) || text.back() == '.') &&
           text.find_first_not_of("0123456789+-.eE /") == std::string_view::npos;
}

/// A cost in one currency needs no conversion, unlike one in thousands.
bool is_plain_currency(std::string_view unit) {
    const bool is_code =
        unit.size() == 3 && unit.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ") == std::string::npos;
    return is_code || unit == "$" || unit == "€" || unit == "£" || unit == "¥";
}

bool only_says_number(std::string_view unit) {
    const std::string stem = stem_of(unit);
    return stem.empty() || stem == "1" || stem == "n" || stem == "no" || stem == "count" ||
           stem == "number" || stem == "pcs";
}

}  // namespace

const std::string& DataTable::cell(std::size_t row, std::size_t column) const {
    pass_over(column);
    const std::string& text = peek(row, column);
    if (is_spreadsheet_error(text)) {
        throw InputError(fmt::format("{}: the cell holds the error {}; mend its formula, or type the value",
                                     place(row, column), printable(text)));
    }
    return text;
}

std::string DataTable::plain_number(std::string_view text, std::size_t row, std::size_t column,
                                    bool whole) const {
    if (auto plain = content_->marks.resolve(text, whole)) {
        return *std::move(plain);
    }
    throw InputError(
        fmt::format("{}: {} is ambiguous: its point or comma may mark decimals or thousands, and the rest of "
                    "the file does not show which; save the file with commas between cells, decimal points "
                    "and no thousands separators",
                    place(row, column), in_quotes(text)));
}

std::string DataTable::value_text(std::size_t row, std::size_t column, const std::string& unit) const {
    const Column& headed = columns().at(column);
    std::string text = plain_number(cell(row, column), row, column, false);
    if (!has_no_unit(text)) {
        return text;
    }
    if (headed.multiplier != 1) {
        text = fmt::format("{}", headed.multiplier * split_quantity(text).number);
    }
    const std::string& own = headed.unit.empty() ? unit : headed.unit;
    return own.empty() ? text : text + " " + own;
}

const std::string& DataTable::settled_unit(std::size_t column, Dimension dimension,
                                           std::string_view unit) const {
    const auto [found, is_new] = account_->units.try_emplace(column);
    Account::UnitChoice& choice = found->second;
    if (!is_new && choice.dimension == dimension && choice.offered == unit) {
        return choice.chosen;
    }
    const Column& headed = columns().at(column);
    const std::string own = headed.unit_for(dimension);
    const bool is_bracketed = !own.empty() && own == headed.unit;
    choice = {dimension, std::string(unit), is_bracketed || unit.empty() ? own : std::string(unit)};

    const auto of_heading = conversion_to(own, dimension);
    const auto of_reader = conversion_to(unit, dimension);
    constexpr std::size_t longest_symbol = 2;
    if (!own.empty() && !unit.empty() && of_heading && !(of_reader && of_reader->is_like(*of_heading))) {
        warn({"conflict",
              fmt::format("{} is headed {}, but its unit is also given as {}. It is read in {}; "
                          "remove the one that is wrong.",
                          column_place(column), printable(own), printable(unit), printable(choice.chosen))});
    } else if (own.empty() && headed.remark.size() > longest_symbol) {
        warn({"unused", fmt::format("{}: {} is no unit that is known, so the column is read {}.",
                                    column_place(column), in_quotes(headed.remark),
                                    unit.empty() ? "as it stands" : "in " + printable(unit))});
    }
    return choice.chosen;
}

double DataTable::quantity(std::size_t row, std::size_t column, Dimension dimension,
                           std::string_view unit) const {
    return quantity_in(cell(row, column), row, column, dimension, unit);
}

double DataTable::quantity_in(std::string_view part, std::size_t row, std::size_t column, Dimension dimension,
                              std::string_view unit) const {
    pass_over(column);
    return converted(plain_number(part, row, column, false), row, column, dimension, unit);
}

double DataTable::converted(std::string text, std::size_t row, std::size_t column, Dimension dimension,
                            std::string_view unit) const {
    if (text.empty()) {
        throw InputError(place(row, column) + ": the cell is empty; give a number, or remove the row");
    }
    try {
        if (const double multiplier = columns()[column].multiplier; multiplier != 1 && has_no_unit(text)) {
            text = fmt::format("{}", multiplier * split_quantity(text).number);
        }
        return parse_quantity(text, dimension, settled_unit(column, dimension, unit));
    } catch (const InputError& fault) {
        throw InputError(place(row, column) + ": " + fault.what());
    }
}

double DataTable::number(std::size_t row, std::size_t column) const {
    const std::string& unit = columns().at(column).unit;
    if (unit.empty() || conversion_to(unit, Dimension::none)) {
        return quantity(row, column, Dimension::none);
    }
    if (!is_plain_currency(unit) && !only_says_number(unit)) {
        warn(
            {"unused", fmt::format("{}: the unit {} is not converted, so the numbers are read as they stand.",
                                   column_place(column), in_quotes(unit))});
    }
    account_->units[column] = {};
    return quantity(row, column, Dimension::none);
}

bool DataTable::counts_per_time(std::size_t column) const {
    return conversion_to(stated_unit(column), Dimension::frequency).has_value();
}

void DataTable::doubt_decimal_counts(std::size_t column) const {
    std::string example;
    for (std::size_t row = 0; row < row_count(); ++row) {
        const std::string& text = peek(row, column);
        const std::size_t mark = text.find_first_of(".,");
        if (mark != std::string::npos && (mark > 3 || text.size() != mark + 4 || text[0] == '0')) {
            return;
        }
        const bool is_decimal =
            mark != std::string::npos && has_any_of(content_->marks.resolve(text, true).value_or(""), {"."});
        example = is_decimal && !content_->is_sheet ? text : example;
    }
    if (!example.empty()) {
        warn({"assumed_unit", fmt::format("{}: counts such as {} are read as having decimals, like the "
                                          "file's other numbers. If the mark parts thousands, remove it.",
                                          column_place(column), in_quotes(example))});
    }
}

double DataTable::count(std::size_t row, std::size_t column) const {
    const auto [found, is_new] = account_->counts.try_emplace(column);
    Account::CountForm& form = found->second;
    if (is_new) {
        const Column& headed = columns().at(column);
        form.dimension = counts_per_time(column) ? Dimension::frequency : Dimension::none;
        form.whole = headed.multiplier <= 1 &&
                     !has_any_of(lower_case(headed.any_unit()), {"kcyc", "mcyc", "kilo", "mega"});
        if (!headed.unit.empty() && !conversion_to(headed.unit, form.dimension)) {
            if (headed.unit.size() > 1 && is_unit(headed.unit)) {
                account_->counts.erase(found);
                throw InputError(
                    fmt::format("{}: {} is not the unit of a count; head it as in \"cycles\", "
                                "\"kcycles\" or \"cycles per year\"",
                                column_place(column), in_quotes(headed.unit)));
            }
            if (!only_says_number(headed.unit)) {
                warn({"unused",
                      fmt::format("{}: the unit {} is not known, so the counts are read as they stand.",
                                  column_place(column), in_quotes(headed.unit))});
            }
            account_->units[column] = {};
        }
        if (form.whole) {
            doubt_decimal_counts(column);
        }
    }
    return converted(plain_number(cell(row, column), row, column, form.whole), row, column, form.dimension,
                     {});
}

std::string DataTable::stated_unit(std::size_t column) const {
    if (const std::string& unit = columns().at(column).any_unit(); !unit.empty()) {
        return unit;
    }
    constexpr std::size_t most_sampled = 20;
    for (std::size_t row = 0; row < std::min(row_count(), most_sampled); ++row) {
        if (std::string unit = unit_after_number(peek(row, column)); !unit.empty()) {
            return unit;
        }
    }
    return {};
}

}  // namespace flawcast::text
