#include "report/content/lookup.hpp"

#include "report/display_units.hpp"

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

std::string title_of(const results::Tree& tree) {
    for (const char* path : {"title", "study/name"}) {
        if (std::string title = text_or_empty(tree, path); !title.empty()) {
            return title;
        }
    }
    return "Untitled study";
}

}  // namespace flawcast::report
