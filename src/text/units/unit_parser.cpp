#include "text/units/unit_parser.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "text/encoding.hpp"
#include "text/strings.hpp"

namespace flawcast::text {
namespace {

std::optional<char> from_superscript(char32_t letter) {
    constexpr std::u32string_view raised = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ᐟ⁄˙";
    constexpr std::string_view plain = "0123456789-+//.";
    const std::size_t at = raised.find(letter);
    return at == std::u32string_view::npos ? std::nullopt : std::optional(plain[at]);
}

std::optional<std::string_view> from_sign(char32_t letter) {
    static constexpr std::array<std::pair<std::u32string_view, std::string_view>, 9> signs = {{
        {U"√", " sqrt "},
        {U"·⋅∙•×", "*"},
        {U"µμ", "u"},
        {U"°º˚", "deg"},
        {U"℃", "degC"},
        {U"℉", "degF"},
        {U"½", "^0.5"},
        {U"″\"”", "in"},
        {U"\t", " "},
    }};
    for (const auto& [letters, plain] : signs) {
        if (letters.find(letter) != std::u32string_view::npos) {
            return plain;
        }
    }
    return std::nullopt;
}

/// Recursive descent. Operators of one rank apply from left to right.
class UnitParser {
public:
    explicit UnitParser(std::string_view text) : rest_(text) {}

    std::optional<Unit> whole() {
        const Unit unit = product();
        return sound_ && rest_.empty() ? std::optional(unit) : std::nullopt;
    }

private:
    Unit product() {
        Unit unit;
        // The 1 of "1/year".
        if (rest_.starts_with("1/") || rest_.starts_with("1 /")) {
            rest_.remove_prefix(1);
        }
        bool first = true;
        for (skip_spaces(); sound_ && !rest_.empty() && rest_[0] != ')'; skip_spaces()) {
            const bool divides = take("/") || take_word("per");
            if (!divides && !first && !take("*") && !take("-")) {
                take(".");
            }
            unit = unit * power(term(), divides ? -1 : 1);
            first = false;
        }
        return unit;
    }

    Unit term() {
        skip_spaces();
        if (take_word("sqrt") || take_word("root")) {
            return power(term(), 0.5);
        }
        if (take_word("square ") || take_word("sq.") || take_word("sq ")) {
            return power(term(), 2);
        }
        if (take("(")) {
            const Unit inner = product();
            sound_ = sound_ && take(")");
            return power(inner, exponent());
        }
        return symbol();
    }

    Unit symbol() {
        std::size_t size = rest_.starts_with('%') ? 1 : 0;
        while (size < rest_.size() && is_letter(rest_[size]) && !rest_.substr(size).starts_with("sqrt")) {
            ++size;
        }
        const std::string_view word = rest_.substr(0, size);
        rest_.remove_prefix(size);
        if (const auto unit = find_symbol(word)) {
            // The point of an abbreviation, as in "in./cycle", and not that of a product or of an exponent.
            if (rest_.starts_with('.') &&
                (rest_.size() == 1 || !(is_letter(rest_[1]) || is_digit(rest_[1])))) {
                rest_.remove_prefix(1);
            }
            return power(*unit, exponent());
        }
        // A force or a stress run together with a length, as in kNm, ftlb and MPam^0.5.
        for (std::size_t cut = size; cut-- > 1;) {
            const auto left = find_symbol(word.substr(0, cut));
            const auto right = find_symbol(word.substr(cut));
            if (left && right &&
                ((has_force(*left) && is_length(*right)) ||
                 (cut > 1 && is_length(*left) && has_force(*right)))) {
                return *left * power(*right, exponent());
            }
        }
        sound_ = false;
        return {};
    }

    /// After "^" or "**", or directly as in mm2 and mm-3/2; 1 if there is none.
    double exponent() {
        const bool marked = take("^") || take("**") || take(" ^");
        if (marked) {
            skip_spaces();
        }
        const bool bracketed = marked && (take("(") || take("{"));
        const std::optional<double> top = number();
        if (!top) {
            sound_ = sound_ && !marked;
            return 1;
        }
        double value = *top;
        if (rest_.size() > 1 && rest_[0] == '/' && is_digit(rest_[1])) {
            rest_.remove_prefix(1);
            value /= number().value_or(0);
        }
        sound_ = sound_ && (!bracketed || take(")") || take("}"));
        return value;
    }

    std::optional<double> number() {
        const std::size_t start = rest_.starts_with('-') ? 1 : 0;
        if (rest_.size() <= start || !(is_digit(rest_[start]) || rest_[start] == '.')) {
            return std::nullopt;
        }
        double value = 0;
        const auto [end, fault] =
            std::from_chars(rest_.data(), rest_.data() + rest_.size(), value, std::chars_format::fixed);
        if (fault != std::errc()) {
            return std::nullopt;
        }
        rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
        return value;
    }

    static bool has_force(const Unit& unit) { return unit.powers[Unit::newton] == 1; }
    static bool is_length(const Unit& unit) { return unit.powers == decltype(unit.powers){1}; }

    bool take(std::string_view prefix) {
        const bool found = rest_.starts_with(prefix);
        rest_.remove_prefix(found ? prefix.size() : 0);
        return found;
    }

    bool take_word(std::string_view word) {
        const bool found = lower_case(rest_.substr(0, word.size())) == word && !rest_.starts_with("percent");
        rest_.remove_prefix(found ? word.size() : 0);
        return found;
    }

    void skip_spaces() { rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size())); }

    std::string_view rest_;
    bool sound_ = true;
};

/// True for a unit of pressure followed by one of these marks; `plain` then loses the mark.
bool take_pressure_mark(std::string_view& plain, Words marks) {
    const std::string lower = lower_case(plain);
    for (const std::string_view mark : marks) {
        if (lower.ends_with(mark)) {
            const std::string_view rest = trim(plain.substr(0, plain.size() - mark.size()));
            if (is_one_of(lower_case(rest), {"pa", "kpa", "mpa", "bar", "mbar", "psi", "ksi", "kg/cm2",
                                             "kg/cm^2", "kgf/cm2", "kgf/cm^2", "n/mm2", "n/mm^2"})) {
                plain = rest;
                return true;
            }
        }
    }
    return false;
}

}  // namespace

bool is_absolute_pressure(std::string_view plain) {
    return take_pressure_mark(plain, {"a", "(a)", "abs", "(abs)", "absolute"});
}

std::string plain_unit(std::string_view unit) {
    const std::string typed = plain_typography(trim(unit));
    if (is_one_of(typed, {"'", "’", "′", "''"})) {
        return typed == "''" ? "in" : "ft";
    }
    if (typed.starts_with('%') &&
        is_one_of(folded(typed), {"%wt", "%t", "%nwt", "%wall", "%ofwall", "%ofwt", "%ofthewall",
                                  "%wallthickness", "%ofwallthickness"})) {
        return "%";
    }
    std::string plain;
    bool raised = false;
    for (std::string_view rest = typed; !rest.empty();) {
        const char32_t letter = take_code_point(rest);
        std::string_view ahead = rest;
        const bool raised_point =
            raised && letter == U'·' && !ahead.empty() && from_superscript(take_code_point(ahead));
        const std::optional<char> superscript = raised_point ? '.' : from_superscript(letter);
        if (superscript) {
            plain.append(raised ? "" : "^").push_back(*superscript);
        } else if (const auto sign = from_sign(letter)) {
            plain += plain.ends_with('^') && sign->starts_with('^') ? sign->substr(1) : *sign;
        } else {
            append_utf8(plain, letter);
        }
        raised = superscript.has_value();
    }
    return plain;
}

std::optional<Unit> parse_compound_unit(std::string_view plain) {
    // This also bounds the depth of the recursion.
    constexpr std::size_t longest_unit = 64;
    if (plain.size() > longest_unit) {
        return std::nullopt;
    }
    // Every pressure is a gauge pressure, so the mark of one changes nothing.
    take_pressure_mark(plain, {"g", "(g)", "-g", "_g", ".g", "gauge", "(gauge)", "gage"});
    // Older plant data give pressure in kilograms, meaning their weight, on an area.
    if (plain.starts_with("kg/")) {
        return UnitParser("kgf" + std::string(plain.substr(2))).whole();
    }
    return UnitParser(plain).whole();
}

}  // namespace flawcast::text
