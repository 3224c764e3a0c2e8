#include "text/tables/column.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <vector>

#include "text/encoding.hpp"
#include "text/strings.hpp"
#include "text/tables/layout.hpp"
#include "text/units.hpp"
#include "text/units/unit_parser.hpp"

namespace flawcast::text {
namespace {

struct MultipliedUnit {
    double multiplier = 1;
    std::string unit;
};

bool take_any(std::string_view& text, Words prefixes) {
    const std::string lower = lower_case(text);
    const auto* found = std::find_if(prefixes.begin(), prefixes.end(),
                                     [&](std::string_view prefix) { return lower.starts_with(prefix); });
    text = trim(text.substr(found == prefixes.end() ? 0 : found->size()));
    return found != prefixes.end();
}

/// Removes a power of ten from the start of a plain unit, however it is spelt.
std::optional<double> take_multiplier(std::string_view& text) {
    std::string_view rest = text;
    take_any(rest, {"x", "*", "/", "in "});
    double multiplier = 0;
    if (take_any(rest, {"millions", "million", "1000000", "1,000,000", "1 000 000", "mio."})) {
        multiplier = 1e6;
    } else if (take_any(rest, {"thousands", "thousand", "1000's", "1000s", "1000", "1,000s", "1,000", "1 000",
                               "'000s", "'000", "000's", "000s"})) {
        multiplier = 1e3;
    } else if (take_any(rest, {"10^", "10**", "1e"})) {
        take_any(rest, {"+"});
        int exponent = 0;
        const auto [end, fault] = std::from_chars(rest.data(), rest.data() + rest.size(), exponent);
        constexpr int largest_exponent = 15;
        if (fault == std::errc() && exponent >= -largest_exponent && exponent <= largest_exponent) {
            multiplier = std::pow(10.0, exponent);
            rest = trim(rest.substr(static_cast<std::size_t>(end - rest.data())));
        }
    }
    if (multiplier == 0 || (!rest.empty() && is_digit(rest[0]))) {
        return std::nullopt;
    }
    take_any(rest, {"of ", "*"});
    text = rest;
    return multiplier;
}

std::optional<MultipliedUnit> multiplied_unit(std::string_view text) {
    if (text == "-" || is_unit(text)) {
        return MultipliedUnit{1, std::string(text == "-" ? "" : text)};
    }
    const std::string plain = plain_unit(text);
    std::string_view rest = plain;
    const std::optional<double> multiplier = take_multiplier(rest);
    if (multiplier && (rest.empty() || is_unit(rest))) {
        return MultipliedUnit{*multiplier, std::string(rest)};
    }
    return std::nullopt;
}

bool ends_in(std::string_view stem, Words endings) {
    return std::any_of(endings.begin(), endings.end(),
                       [&](std::string_view ending) { return stem.ends_with(ending); });
}

/// "Cycle time" and "cycles.0.force" speak of cycles, but are none.
bool is_about_a_count(std::string_view stem) {
    return (stem == "n" || stem == "nf" || has_any_of(stem, {"cycle", "count", "number", "occurrence"})) &&
           !has_any_of(stem, {"percycle", "force", "temp", "time", "duration", "period"}) &&
           !ends_in(stem, {"load"});
}

/// Many symbols of quantities are units too: in "length (a)" and "cycles (N)" they are no years or newtons.
/// The last word of a name says what the quantity is.
bool is_symbol_of(std::string_view letter, std::string_view stem) {
    const auto is_among = [&](std::string_view letters) {
        return letter.size() == 1 && letters.find(letter[0]) != std::string_view::npos;
    };
    return (is_among("acdDhHRry") &&
            ends_in(stem, {"length", "depth", "size", "crack", "height", "diameter", "radius", "ratio"})) ||
           (is_among("Nn") && (is_about_a_count(stem) || ends_in(stem, {"life"}))) ||
           (is_among("K") && ends_in(stem, {"toughness", "intensity", "intensityfactor"})) ||
           (is_among("SsR") && ends_in(stem, {"stress", "strength", "stressrange"})) ||
           (is_among("Ff") && ends_in(stem, {"force", "load", "frequency"})) ||
           (is_among("YF") && ends_in(stem, {"factor"}));
}

struct Brackets {
    std::size_t start = 0;
    std::size_t size = 0;
};

/// The outermost pairs, but for those that belong to a unit, as in sqrt(m) and bar(g).
std::vector<Brackets> brackets_in(std::string_view text) {
    std::vector<Brackets> pairs;
    std::size_t depth = 0;
    std::size_t start = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '(' || text[i] == '[') {
            start = depth++ == 0 ? i : start;
        } else if ((text[i] == ')' || text[i] == ']') && depth > 0 && --depth == 0) {
            const std::string_view before = text.substr(0, start);
            if (start > 0 && !before.ends_with("sqrt") && !before.ends_with("√") && !before.ends_with('^') &&
                text.substr(start, i + 1 - start) != "(g)") {
                pairs.push_back({start, i + 1 - start});
            }
        }
    }
    return pairs;
}

/// Square brackets at the end always hold a unit; others only if it is a known one.
void take_bracketed_unit(Column& column) {
    const std::vector<Brackets> pairs = brackets_in(column.name);
    for (std::size_t last = pairs.size(); last-- > 0;) {
        const Brackets& pair = pairs[last];
        const std::string_view whole = column.name;
        const std::string_view before = trim(whole.substr(0, pair.start));
        const std::string_view after = whole.substr(pair.start + pair.size);
        const std::string_view inside = without_brackets(whole.substr(pair.start, pair.size));
        const bool is_square = whole[pair.start] == '[';
        std::optional<MultipliedUnit> found = multiplied_unit(inside);
        if (is_about_a_count(stem_of(before)) && (inside == "k" || inside == "K" || inside == "M")) {
            found = {inside == "M" ? 1e6 : 1e3, ""};
        } else if (is_symbol_of(inside, stem_of(before))) {
            found = MultipliedUnit{};
        } else if (!found && is_square && after.empty()) {
            found = {1, std::string(inside)};
        }
        if (found) {
            column.unit = found->unit;
            column.multiplier = found->multiplier;
            column.name = std::string(before).append(after);
            return;
        }
    }
}

/// Returns the name without its remarks.
std::string take_remarks(Column& column) {
    std::string bare = column.name;
    const std::vector<Brackets> pairs = brackets_in(bare);
    for (std::size_t last = pairs.size(); last-- > 0;) {
        const Brackets& pair = pairs[last];
        const std::string inside(without_brackets(std::string_view(bare).substr(pair.start, pair.size)));
        if (const auto found = multiplied_unit(inside); found && found->unit.empty()) {
            column.multiplier *= found->multiplier;
        } else if (column.remark.empty()) {
            column.remark = inside;
        }
        bare.erase(pair.start, pair.size);
    }
    return std::string(trim(bare));
}

/// "per 20 years" as a twentieth, per year.
std::optional<MultipliedUnit> period_of_a_count(std::string_view text) {
    double periods = 0;
    if (!take_any(text, {"per ", "in ", "over ", "/"})) {
        return std::nullopt;
    }
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), periods);
    const std::string unit(trim(text.substr(static_cast<std::size_t>(end - text.data()))));
    const bool is_period = fault == std::errc() && std::isnormal(periods) && periods > 0 &&
                           dimension_of(unit) == Dimension::time;
    return is_period ? std::optional(MultipliedUnit{1 / periods, "/" + unit}) : std::nullopt;
}

/// `ending` begins with the mark that parts it from the name.
std::optional<MultipliedUnit> unit_at_the_end(std::string_view ending, bool of_a_count) {
    const bool is_set_apart = ending.starts_with(',') || ending.starts_with('/') || ending.starts_with(" /");
    std::string_view unit = trim(ending.substr(ending.starts_with('/') || ending.starts_with('%') ? 0 : 1));
    if (of_a_count) {
        const auto found = multiplied_unit(unit);
        const bool is_plain = found && found->multiplier == 1 && stem_of(found->unit).starts_with("cycle") &&
                              dimension_of(found->unit) == Dimension::none;
        return is_plain ? std::nullopt : found ? found : period_of_a_count(unit);
    }
    if (take_any(unit, {"in ", "/"}) && unit.empty()) {
        return std::nullopt;
    }
    const bool is_a_word = unit.size() == 1 ? !is_set_apart && unit != "%" && unit != "m"
                                            : lower_case(unit) == "min" && !is_set_apart;
    const bool fits =
        !is_a_word && is_unit(unit) && (dimension_of(unit) != Dimension::none || unit[0] == '%');
    return fits ? std::optional(MultipliedUnit{1, std::string(unit)}) : std::nullopt;
}

/// Returns the name without the unit that it ends in.
std::string take_trailing_unit(Column& column, std::string bare) {
    constexpr std::size_t longest_name = 100;
    std::replace(bare.begin(), bare.end(), '_', ' ');
    for (std::size_t at = 1; at < bare.size() && bare.size() <= longest_name; ++at) {
        if (std::string_view(" ,/%").find(bare[at]) == std::string_view::npos) {
            continue;
        }
        const std::string_view whole = bare;
        const bool of_a_count = is_about_a_count(stem_of(whole.substr(0, at)));
        if (const auto found = unit_at_the_end(whole.substr(at), of_a_count)) {
            column.trailing_unit = found->unit;
            column.multiplier *= found->multiplier;
            return bare.substr(0, at);
        }
    }
    return bare;
}

/// The multiplier or the period may come first: "million cycles", "kcycles", "annual cycles".
void read_start_of_count(Column& column, std::string_view bare) {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 6> periods = {
        {{"annual", "/year"},
         {"yearly", "/year"},
         {"monthly", "/month"},
         {"weekly", "/week"},
         {"daily", "/day"},
         {"hourly", "/h"}}};
    column.multiplier *= take_multiplier(bare).value_or(1);
    if (dimension_of(bare) == Dimension::none) {
        column.multiplier *= parse_unit(bare, Dimension::none).factor;
    }
    for (const auto& [word, unit] : periods) {
        if (column.mentions({word}) && column.trailing_unit.empty()) {
            column.trailing_unit = unit;
        }
    }
    // "N x 10^-3" and "N x 10^3" both head a column of thousands, since no one counts thousandths of a cycle.
    if (column.multiplier <= 1e-3 && column.trailing_unit.empty() &&
        (column.unit.empty() || conversion_to(column.unit, Dimension::none))) {
        column.multiplier = std::round(1 / column.multiplier);
    }
}

}  // namespace

std::string Column::unit_for(Dimension dimension) const {
    const bool is_symbol = unit.size() == 1 && is_letter(unit[0]) && heading.find('[') == std::string::npos &&
                           !conversion_to(unit, dimension);
    if (!unit.empty() && !is_symbol) {
        return unit;
    }
    return !trailing_unit.empty() && conversion_to(trailing_unit, dimension) ? trailing_unit : "";
}

Column column_headed(std::string_view heading) {
    Column column{.heading = std::string(heading), .name = plain_typography(heading)};
    std::replace(column.name.begin(), column.name.end(), '\n', ' ');
    const std::string whole = column.name;
    take_bracketed_unit(column);
    const std::string bare = take_trailing_unit(column, take_remarks(column));
    column.stem = stem_of(bare);
    if (is_about_a_count(column.stem)) {
        read_start_of_count(column, bare);
    }
    if (column.name == whole) {
        column.name = heading;
    }
    return column;
}

bool states_unit(std::string_view cell) {
    const std::string_view unit = without_brackets(cell);
    return !unit.empty() && !is_digit(unit[0])
               ? unit != "-" && multiplied_unit(unit)
               : is_unit(unit) || (unit.starts_with("10^") && multiplied_unit(unit));
}

std::string stem_of(std::string_view text) {
    std::string stem = lower_case(plain_typography(text));
    std::erase_if(stem, [](char letter) {
        return static_cast<unsigned char>(letter) < 0x80 && !is_letter(letter) && !is_digit(letter);
    });
    return stem;
}

}  // namespace flawcast::text
