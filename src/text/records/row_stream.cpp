#include "text/records/row_stream.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/tables/decimal_marks.hpp"
#include "text/tables/spaced_columns.hpp"

namespace flawcast::text {
namespace {

/// Enough to reach past any preamble, and to show the decimal mark.
constexpr std::size_t head_lines = 1000;

std::string_view without_spaces(std::string_view cell) {
    const bool is_clean =
        cell.empty() || (cell.front() > ' ' && cell.back() > ' ' && cell.front() < 127 && cell.back() < 127);
    return is_clean ? cell : trim(cell);
}

/// Nothing unless the whole cell is one finite number with this decimal mark.
std::optional<double> bare_number(std::string_view cell, char decimal_mark) {
    std::array<char, 32> digits{};
    if (cell.size() > digits.size()) {
        return std::nullopt;
    }
    for (std::size_t i = 0; i < cell.size(); ++i) {
        if ((cell[i] == '.' || cell[i] == ',') && cell[i] != decimal_mark) {
            return std::nullopt;
        }
        digits[i] = cell[i] == ',' ? '.' : cell[i];
    }
    double number = 0;
    const auto [end, fault] = std::from_chars(digits.data(), digits.data() + cell.size(), number);
    return fault == std::errc() && end == digits.data() + cell.size() && std::isfinite(number)
               ? std::optional(number)
               : std::nullopt;
}

}  // namespace

RowStream::RowStream(LineStream lines)
    : lines_(std::move(lines)), head_(lines_.ahead(head_lines), lines_.name(), RowKind::readings) {
    if (head_.row_count() == 0) {
        throw InputError(head_.name() + ": there are no readings under the header");
    }
    if (head_.is_sheet()) {
        lines_.next();
    }
    for (; line_ + 1 < head_.line(0); ++line_) {
        lines_.next();
    }
}

RowStream::Numbers RowStream::numbers(std::size_t column, Dimension dimension,
                                      const std::string& unit) const {
    Numbers numbers{column, dimension, unit};
    const auto read = [&](std::string_view text) -> std::optional<double> {
        try {
            return head_.quantity_in(text, 0, column, dimension, unit);
        } catch (const InputError&) {
            return std::nullopt;
        }
    };
    if (const auto zero = read("0"), one = read("1"); zero && one) {
        numbers.conversion = {*one - *zero, *zero};
        numbers.decimal_mark = read("1.500") == read("1.5") ? '.' : read("1,500") == read("1.5") ? ',' : '\0';
    }
    return numbers;
}

void RowStream::split(std::string_view line) {
    cells_.clear();
    const char separator = head_.separator();
    if (separator == ' ') {
        cells_ = spaced_cells(trim(line), head_.width());
        return;
    }
    for (std::size_t start = 0; start <= line.size();) {
        const std::size_t first = std::min(line.find_first_not_of(' ', start), line.size());
        const std::size_t close =
            line.substr(first, 1) == "\"" ? line.find('"', first + 1) : std::string_view::npos;
        const bool is_quoted = close != std::string_view::npos;
        const std::size_t end = std::min(line.find(separator, is_quoted ? close : start), line.size());
        cells_.push_back(without_spaces(is_quoted ? line.substr(first + 1, close - first - 1)
                                                  : line.substr(start, end - start)));
        start = end + 1;
    }
}

bool RowStream::next() {
    while (const std::optional<std::string_view> line = lines_.next()) {
        ++line_;
        split(*line);
        if (!first_filled().empty()) {
            return true;
        }
    }
    return false;
}

std::string_view RowStream::cell(std::size_t column) const {
    const std::size_t position = head_.columns()[column].position;
    return position < cells_.size() ? cells_[position] : std::string_view();
}

std::string_view RowStream::first_filled() const {
    const auto found =
        std::find_if(cells_.begin(), cells_.end(), [](std::string_view cell) { return !cell.empty(); });
    return found == cells_.end() ? std::string_view() : *found;
}

std::optional<double> RowStream::quantity(const Numbers& numbers) const {
    const std::string_view text = cell(numbers.column);
    if (const auto number = numbers.conversion ? bare_number(text, numbers.decimal_mark) : std::nullopt) {
        return (*numbers.conversion)(*number);
    }
    if (!looks_numeric(text)) {
        return std::nullopt;
    }
    try {
        return head_.quantity_in(text, 0, numbers.column, numbers.dimension, numbers.unit);
    } catch (const InputError& fault) {
        const std::string_view message = fault.what();
        throw InputError(
            place(numbers.column) +
            std::string(message.substr(std::min(head_.place(0, numbers.column).size(), message.size()))));
    }
}

void RowStream::require_width() const {
    for (std::size_t i = head_.width(); i < cells_.size() && !head_.is_sheet(); ++i) {
        if (!cells_[i].empty()) {
            throw InputError(fmt::format(
                "{}:{}: this row has more cells than the table has columns; put in quotes any cell "
                "that holds the separator",
                head_.name(), line_));
        }
    }
}

}  // namespace flawcast::text
