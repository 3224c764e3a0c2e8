#include "text/units/thermal_units.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "text/strings.hpp"
#include "text/units/unit_parser.hpp"

namespace flawcast::text {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

/// The longer ones come first.
constexpr std::array<Spelling, 8> degree_words{{{"degC", "deltaK"},
                                                {"degK", "deltaK"},
                                                {"degF", "deltaF"},
                                                {"degR", "deltaF"},
                                                {"K", "deltaK"},
                                                {"C", "deltaK"},
                                                {"F", "deltaF"},
                                                {"R", "deltaF"}}};

constexpr std::array<Spelling, 10> thermal_words{{{"W", "(J/s)"},
                                                  {"kW", "(kJ/s)"},
                                                  {"mW", "(N mm/s)"},
                                                  {"kg", "(kgf)"},
                                                  {"g", "(kgf mm/m)"},
                                                  {"t", "(kgf m/mm)"},
                                                  {"tonne", "(kgf m/mm)"},
                                                  {"lbm", "lbf"},
                                                  {"ppm", "(um/m)"},
                                                  {"deg", ""}}};

std::string general_word(std::string_view word) {
    const auto known = std::ranges::find(thermal_words, word, &Spelling::first);
    if (known != thermal_words.end()) {
        return std::string(known->second);
    }
    // A degree may be run together with what comes before it, as in mK and kgK.
    for (const auto& [ending, step] : degree_words) {
        if (word.ends_with(ending) && !find_symbol(word)) {
            return general_word(word.substr(0, word.size() - ending.size())) + " " + std::string(step);
        }
    }
    return std::string(word);
}

}  // namespace

std::optional<Unit> parse_thermal_unit(std::string_view plain) {
    // This also bounds the depth of the recursion.
    constexpr std::size_t longest_unit = 40;
    if (plain.size() > longest_unit) {
        return std::nullopt;
    }
    std::string general;
    bool divides = false;
    while (!plain.empty()) {
        const auto letters =
            static_cast<std::size_t>(std::ranges::find_if_not(plain, is_letter) - plain.begin());
        if (letters > 0) {
            general += general_word(plain.substr(0, letters));
        } else if (plain[0] == '/') {
            general += std::exchange(divides, true) ? " " : "/(";
        } else {
            general += plain[0];
        }
        plain.remove_prefix(std::max<std::size_t>(letters, 1));
    }
    return parse_compound_unit(divides ? general + ")" : general);
}

}  // namespace flawcast::text
