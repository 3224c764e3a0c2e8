#include "study/reader/node.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "text/strings.hpp"

namespace flawcast::study {
namespace {

std::string toml_string(std::string_view text) {
    std::string quoted = "\"";
    for (const char letter : text) {
        if (static_cast<unsigned char>(letter) < 0x20 || letter == 0x7f) {
            quoted += fmt::format("\\u{:04x}", static_cast<int>(letter));
        } else {
            quoted.append(letter == '"' || letter == '\\' ? "\\" : "").push_back(letter);
        }
    }
    return quoted + '"';
}

}  // namespace

Node* Node::child(std::string_view name) {
    if (kind == Kind::list) {
        const auto index = index_in(name);
        return index && *index < children.size() ? &children[*index] : nullptr;
    }
    const auto found =
        std::find_if(children.begin(), children.end(), [&](const Node& each) { return each.key == name; });
    return found == children.end() ? nullptr : &*found;
}

Node* Node::find(std::string_view path) {
    Node* node = this;
    while (node != nullptr && !path.empty()) {
        // A key in quotes may hold a dot itself.
        const std::size_t dot = path.find('.');
        if (Node* whole = node->child(path); whole != nullptr || dot == std::string_view::npos) {
            return whole;
        }
        node = node->child(path.substr(0, dot));
        path.remove_prefix(dot + 1);
    }
    return node;
}

std::string Node::toml() const {
    if (has_children()) {
        std::string inner;
        for (const Node& each : children) {
            inner += inner.empty() ? "" : ", ";
            inner += kind == Kind::table ? toml_string(each.key) + " = " + each.toml() : each.toml();
        }
        return kind == Kind::table ? "{" + inner + "}" : "[" + inner + "]";
    }
    switch (kind) {
        case Kind::integer:
            return std::to_string(integer);
        case Kind::real:
            return fmt::format("{}", number);
        case Kind::flag:
            return integer != 0 ? "true" : "false";
        default:
            return toml_string(text);
    }
}

std::string Node::shown() const {
    switch (kind) {
        case Kind::table:
            return "a table";
        case Kind::list:
            return "a list";
        case Kind::date:
            return "a date or a time of day";
        case Kind::text:
            return text::in_quotes(text);
        default:
            return toml();
    }
}

std::optional<std::size_t> index_in(std::string_view key) {
    std::size_t index = 0;
    const auto [end, fault] = std::from_chars(key.data(), key.data() + key.size(), index);
    const bool plain =
        fault == std::errc() && end == key.data() + key.size() && (key[0] != '0' || key.size() == 1);
    return plain ? std::optional(index) : std::nullopt;
}

std::string dotted(std::string_view path, std::string_view key) {
    return std::string(path).append(path.empty() || key.empty() ? "" : ".").append(key);
}

bool lies_within(std::string_view key, std::string_view table) {
    return key.starts_with(table) && (key.size() == table.size() || key[table.size()] == '.');
}

}  // namespace flawcast::study
