#include "study/reader/toml_parser.hpp"

#include <algorithm>
#include <sstream>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "study/reader/fault.hpp"
#include "study/reader/toml_screen.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

Node node_from(const toml::node& parsed, std::string key, const std::string& name);

void add_entries(const toml::table& table, Node& node, const std::string& name) {
    if (table.size() > limits::keys_in_table) {
        throw StudyError(
            {{fmt::format("{}:{}", name, node.line), node.key,
              fmt::format("the table has more than {} keys, which is the limit", limits::keys_in_table)}});
    }
    // The parser sorts by name, and the file's order is wanted.
    std::vector<std::pair<const toml::key*, const toml::node*>> entries;
    entries.reserve(table.size());
    for (const auto& [key, value] : table) {
        entries.emplace_back(&key, &value);
    }
    std::sort(entries.begin(), entries.end(),
              [](const auto& a, const auto& b) { return a.first->source().begin < b.first->source().begin; });
    node.children.reserve(entries.size());
    for (const auto& [key, value] : entries) {
        node.children.push_back(node_from(*value, std::string(key->str()), name));
    }
}

Node node_from(const toml::node& parsed, std::string key, const std::string& name) {
    Node node;
    node.key = std::move(key);
    node.line = parsed.source().begin.line;
    if (const auto* table = parsed.as_table()) {
        add_entries(*table, node, name);
    } else if (const auto* list = parsed.as_array()) {
        node.kind = Node::Kind::list;
        node.children.reserve(list->size());
        for (const toml::node& entry : *list) {
            node.children.push_back(node_from(entry, std::to_string(node.children.size()), name));
        }
    } else if (const auto* text = parsed.as_string()) {
        node.kind = Node::Kind::text;
        node.text = text->get();
    } else if (const auto* integer = parsed.as_integer()) {
        node.kind = Node::Kind::integer;
        node.integer = integer->get();
        node.number = static_cast<double>(node.integer);
    } else if (const auto* real = parsed.as_floating_point()) {
        node.kind = Node::Kind::real;
        node.number = real->get();
    } else if (const auto* flag = parsed.as_boolean()) {
        node.kind = Node::Kind::flag;
        node.integer = flag->get() ? 1 : 0;
    } else {
        node.kind = Node::Kind::date;
        std::ostringstream written;
        if (const auto* date = parsed.as_date()) {
            written << date->get();
        } else if (const auto* stamp = parsed.as_date_time()) {
            written << stamp->get();
        }
        node.text = written.str();
    }
    return node;
}

std::string_view line_of(std::string_view text, std::size_t number) {
    for (; number > 1 && !text.empty(); --number) {
        text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
    }
    return text::trim(text.substr(0, text.find('\n')));
}

/// The mend for the slips that people make most.
std::string_view syntax_hint(std::string_view description, std::string_view line) {
    if (description.find("redefine") != std::string_view::npos) {
        return "; give each key and each [table] once";
    }
    if (description.find("escape sequence") != std::string_view::npos ||
        line.find('\\') != std::string_view::npos) {
        return "; write a path with / in place of \\";
    }
    if (std::count(line.begin(), line.end(), '{') > std::count(line.begin(), line.end(), '}')) {
        return "; a { table } must end on the line where it begins";
    }
    if (line.find('=') != std::string_view::npos) {
        return "; names and quantities go in quotes, as in \"5 mm\", and numbers take a decimal point";
    }
    return "";
}

}  // namespace

Node parse_toml(std::string_view text, const std::string& name) {
    const std::string screened = screened_toml(text, name);
    try {
        Node root = node_from(toml::parse(screened), "", name);
        root.line = 0;
        return root;
    } catch (const toml::parse_error& fault) {
        const std::size_t number = fault.source().begin.line;
        const std::string_view line = line_of(screened, number);
        const std::string shown = text::in_quotes(line);
        throw StudyError({{fmt::format("{}:{}", name, number), "",
                           fmt::format("`{}` is not valid TOML ({}){}", shown.substr(1, shown.size() - 2),
                                       fault.description(), syntax_hint(fault.description(), line))}});
    }
}

}  // namespace flawcast::study
