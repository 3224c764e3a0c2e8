// The value that [solve] found, as the first thing that a reader sees.
#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/headline.hpp"
#include "results/names/cases.hpp"

namespace flawcast::report {
namespace {

/// Gives "mean pressure" for loads.pressure.mean, and "crack size" for crack.size.
std::string key_in_words(std::string_view key) {
    constexpr std::array<std::string_view, 4> measures{"mean", "median", "sd", "cov"};
    const auto last_part = [&] { return key.substr(key.rfind('.') + 1); };
    std::string measure;
    if (key.find('.') != std::string_view::npos && std::ranges::count(measures, last_part()) > 0) {
        measure = std::string(last_part()) + (last_part().starts_with('m') ? " " : " of ");
        key = key.substr(0, key.rfind('.'));
    }
    const std::string_view table = key.substr(0, key.find('.'));
    if (std::ranges::count(key, '.') == 1 &&
        (table == "loads" || table == "material" || table == "geometry" || table == "variables")) {
        return measure + spaced(last_part());
    }
    if (key.ends_with(".temperature")) {
        return measure + "temperature";
    }
    std::string words = spaced(key);
    if (std::ranges::count(key, '.') == 1) {
        std::ranges::replace(words, '.', ' ');
        return measure + words;
    }
    return measure + std::string(key);
}

/// It takes more digits where four would not tell the ends apart.
std::string value_interval(const DisplayUnit& unit, const Estimate& value) {
    int digits = 4;
    while (digits < 8 && number(unit(value.lower), digits) == number(unit(value.upper), digits)) {
        ++digits;
    }
    return fmt::format("95 % interval {} to {}{}{}", number(unit(value.lower), digits),
                       number(unit(value.upper), digits), unit.name.empty() ? "" : " ", unit.name);
}

void state_solution(const results::Tree& tree, Headline& headline) {
    const std::string& finding = tree.text(paths::solve::finding);
    const DisplayUnit unit = unit_at(tree, paths::solve::value);
    if (finding == findings::found) {
        const Estimate value = tree.estimate(paths::solve::value);
        headline.value = (std::isnan(value.lower) ? "≈ " : "") + unit.quantity(value.value);
        headline.certainty = std::isnan(value.lower) ? headline.certainty : value_interval(unit, value);
        return;
    }
    headline.value = "not found";
    headline.certainty = "the warnings say why";
    if (finding != findings::met_throughout && finding != findings::exceeded_throughout) {
        return;
    }
    headline.certainty = fmt::format("the target is {} over the whole range",
                                     finding == findings::met_throughout ? "met" : "exceeded");
    if (!tree.text(paths::solve::safe_side).empty()) {
        const double end = tree.number(paths::solve::at);
        headline.value = (end == tree.number(paths::solve::to) ? "above " : "below ") + unit.quantity(end);
    }
}

}  // namespace

std::string sought_in_words(const results::Tree& tree) {
    const std::string noun = key_in_words(tree.text(paths::solve::key));
    const std::string& side = tree.text(paths::solve::safe_side);
    if (side.empty()) {
        return "Limiting " + noun;
    }
    const bool is_most = side == safe_sides::below;
    const auto is_of = [&](text::Dimension dimension) {
        const results::Entry* value = tree.find(paths::solve::value);
        return value != nullptr && value->units == text::fixed_unit(dimension);
    };
    if (is_of(text::Dimension::length)) {
        return (is_most ? "Largest tolerable " : "Smallest safe ") + noun;
    }
    if (is_of(text::Dimension::time)) {
        return (is_most ? "Longest safe " : "Shortest safe ") + noun;
    }
    return (is_most ? "Highest safe " : "Lowest safe ") + noun;
}

void lead_with_solution(const results::Tree& tree, Headline& headline) {
    std::vector<std::vector<std::string>> facts{
        {"Solved for",
         fmt::format("{}, between {} and {}", tree.text(paths::solve::key),
                     quantity_at(tree, paths::solve::from), quantity_at(tree, paths::solve::to))},
        {"At " + quantity_at(tree, paths::solve::at),
         fmt::format("{}: {} ({})", headline.subject, headline.value, headline.certainty)}};
    if (tree.contains(paths::solve::governing) && !tree.text(paths::solve::governing).empty()) {
        facts.insert(facts.begin(), {"Set by", tree.text(paths::solve::governing)});
    }
    headline.facts.rows.insert(headline.facts.rows.begin(), facts.begin(), facts.end());
    headline.subject = sought_in_words(tree);
    state_solution(tree, headline);
}

}  // namespace flawcast::report
