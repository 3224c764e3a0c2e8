#include "report/content/lookup.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "report/display_units.hpp"
#include "report/format.hpp"
#include "results/names/answer.hpp"
#include "results/names/component.hpp"
#include "results/names/events.hpp"
#include "results/names/study.hpp"

namespace flawcast::report {

double number_or_undefined(const results::Tree& tree, std::string_view path) {
    return tree.contains(path) ? tree.number(path) : undefined;
}

std::string text_or_empty(const results::Tree& tree, std::string_view path) {
    return tree.contains(path) ? tree.text(path) : "";
}

std::vector<std::string> texts_or_none(const results::Tree& tree, std::string_view path) {
    return tree.contains(path) ? tree.texts(path) : std::vector<std::string>{};
}

std::vector<double> some_numbers(const results::Tree& tree, std::string_view path) {
    std::vector<double> values = tree.numbers(path);
    if (values.empty()) {
        throw std::out_of_range(std::string(path) + " is empty");
    }
    return values;
}

std::string shown_value(const results::Tree& tree, std::string_view path) {
    const results::Entry* entry = tree.find(path);
    if (entry == nullptr) {
        return "";
    }
    if (const auto* integer = std::get_if<std::int64_t>(&entry->value)) {
        return std::to_string(*integer);
    }
    if (const auto* text = std::get_if<std::string>(&entry->value)) {
        return *text;
    }
    return std::holds_alternative<double>(entry->value) ? quantity_at(tree, path) : "";
}

std::vector<std::string> names_by_size(const results::Tree& tree, const std::string& group) {
    std::vector<std::string> names = tree.children(group);
    std::erase_if(names, [&](const std::string& name) {
        const std::size_t mark = name.rfind('_');
        const std::string suffix = mark == std::string::npos ? "" : name.substr(mark);
        return (suffix == "_se" || suffix == "_lower" || suffix == "_upper") &&
               tree.contains(results::join(group, name.substr(0, mark)));
    });
    const auto size = [&](const std::string& name) {
        return std::fmax(tree.number(results::join(group, name)), -1);
    };
    std::stable_sort(names.begin(), names.end(), [&](auto& a, auto& b) { return size(a) > size(b); });
    return names;
}

std::string mode_in_words(const results::Tree& tree, const std::string& mode) {
    if (mode == codes::out_of_range) {
        const std::string limit = text_or_empty(tree, paths::model::size_limit);
        return limit.empty() ? "crack too large for the K solution" : "crack past " + limit;
    }
    return mode == codes::nonphysical ? "an input of no physical meaning" : spaced(mode);
}

std::string event_of(const results::Tree& tree) {
    return tree.contains(paths::leak::event) ? tree.text(paths::leak::event) : "failure";
}

Rule target_rule(const results::Tree& tree, std::string_view path) {
    const std::string unit = unit_at(tree, path).name;
    return {"Target " + probability(tree.number(path)) + (unit.empty() ? "" : " " + unit), tree.number(path),
            Colour::red};
}

std::string title_of(const results::Tree& tree) {
    for (const char* path : {paths::title, paths::study::name}) {
        if (std::string title = text_or_empty(tree, path); !title.empty()) {
            return title;
        }
    }
    return "Untitled study";
}

}  // namespace flawcast::report
