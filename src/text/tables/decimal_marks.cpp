#include "text/tables/decimal_marks.hpp"

#include <algorithm>

#include "text/encoding.hpp"
#include "text/strings.hpp"
#include "text/units.hpp"

namespace flawcast::text {
namespace {

constexpr char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

/// A cell, cut around the digits and marks of its number.
struct MarkedNumber {
    std::string before;
    std::string digits;
    std::string after;

    bool has(char mark) const { return digits.find(mark) != std::string::npos; }

    /// True if it is well formed with this decimal mark, and the other one between thousands.
    bool reads_with(char decimal) const {
        const std::size_t end = std::min(digits.find(decimal), digits.size());
        if (digits.find_first_of(".,", end + 1) != std::string::npos) {
            return false;
        }
        const std::string_view whole = std::string_view(digits).substr(0, end);
        if (std::all_of(whole.begin(), whole.end(), is_digit)) {
            return true;
        }
        bool grouped =
            is_digit(whole[0]) && whole[0] != '0' && !after.starts_with('e') && !after.starts_with('E');
        for (std::size_t i = 0; i < whole.size(); ++i) {
            grouped = grouped && is_digit(whole[i]) == ((whole.size() - i) % 4 != 0);
        }
        return grouped;
    }

    std::string read_with(char decimal) const {
        std::string plain = digits;
        std::erase(plain, other_mark(decimal));
        std::replace(plain.begin(), plain.end(), decimal, '.');
        return before + plain + after;
    }
};

std::string_view without_exponent(std::string_view rest) {
    if (rest.size() > 1 && (rest[0] == 'e' || rest[0] == 'E')) {
        rest.remove_prefix(std::min(rest.find_first_not_of("+-0123456789", 1), rest.size()));
    }
    return rest;
}

bool is_exponent_or_unit(std::string_view rest) {
    rest = without_exponent(rest);
    return rest.empty() || is_unit(rest);
}

std::optional<MarkedNumber> marked_number(std::string_view cell) {
    constexpr std::size_t longest_number = 100;
    // 2a and 2c head columns of crack lengths, though they could be read as years and degrees.
    if (cell.size() > longest_number || cell == "2a" || cell == "2c") {
        return std::nullopt;
    }
    const std::string plain = plain_typography(cell);
    const std::size_t start = std::min(plain.find_first_not_of("<>=+- "), plain.size());
    std::size_t end = start;
    const auto starts_group = [&] {
        return (plain[end] == ' ' || plain[end] == '\'') && is_digit(plain[end + 1]);
    };
    while (is_digit(plain[end]) || plain[end] == '.' || plain[end] == ',' ||
           (end > start && starts_group() && plain[end + 2] != '/')) {
        ++end;
    }
    MarkedNumber number{plain.substr(0, start), plain.substr(start, end - start), plain.substr(end)};
    if (std::none_of(number.digits.begin(), number.digits.end(), is_digit) ||
        !is_exponent_or_unit(number.after)) {
        return std::nullopt;
    }
    // Swiss apostrophes group digits as spaces do.
    std::replace(number.digits.begin(), number.digits.end(), '\'', ' ');
    return number;
}

}  // namespace

bool looks_numeric(std::string_view cell) {
    const auto number = marked_number(cell);
    return number && (number->reads_with('.') || number->reads_with(','));
}

std::string unit_after_number(std::string_view cell) {
    const auto number = marked_number(cell);
    return number ? std::string(trim(without_exponent(number->after))) : "";
}

void DecimalMarks::observe(std::string_view cell) {
    const auto number =
        cell.find_first_of(".,") == std::string_view::npos ? std::nullopt : marked_number(cell);
    if (!number || number->reads_with('.') == number->reads_with(',')) {
        return;
    }
    const char decimal = number->reads_with('.') ? '.' : ',';
    Uses& of_decimal = decimal == '.' ? point_ : comma_;
    Uses& of_other = decimal == '.' ? comma_ : point_;
    of_decimal.decimals = of_decimal.decimals || number->has(decimal);
    of_other.thousands = of_other.thousands || number->has(other_mark(decimal));
}

DecimalMarks DecimalMarks::of_a_workbook() {
    DecimalMarks marks;
    marks.points_are_decimal_ = true;
    return marks;
}

std::optional<char> DecimalMarks::decimal_mark_given(char ambiguous_mark, bool whole) const {
    if (ambiguous_mark == '.' && points_are_decimal_) {
        return '.';
    }
    const Uses& uses = ambiguous_mark == '.' ? point_ : comma_;
    if (uses.decimals != uses.thousands) {
        return uses.decimals ? ambiguous_mark : other_mark(ambiguous_mark);
    }
    const bool commas_likely = comma_.decimals || point_.thousands || (semicolons_ && !point_.decimals);
    if (uses.thousands) {
        return std::nullopt;
    }
    if ((ambiguous_mark == ',') == commas_likely) {
        return ambiguous_mark;
    }
    // Spreadsheets put commas between thousands wherever points mark decimals. The reverse is less sure,
    // since programs write 1.500 for 1.5 in any country.
    const bool shown = ambiguous_mark == ','
                           ? whole || (point_.decimals && !semicolons_ && !points_are_decimal_)
                           : whole && comma_.decimals;
    return shown ? std::optional(other_mark(ambiguous_mark)) : std::nullopt;
}

std::optional<std::string> DecimalMarks::resolve(std::string_view cell, bool whole) const {
    const auto number = marked_number(cell);
    if (!number || !(number->reads_with('.') || number->reads_with(','))) {
        return std::string(cell);
    }
    if (!number->reads_with('.')) {
        return number->read_with(',');
    }
    if (!number->reads_with(',') || !(number->has('.') || number->has(','))) {
        return number->read_with('.');
    }
    const auto decimal = decimal_mark_given(number->has('.') ? '.' : ',', whole);
    return decimal ? std::optional(number->read_with(*decimal)) : std::nullopt;
}

}  // namespace flawcast::text
