#include "study/reader/overrides.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "study/reader/toml_parser.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

/// A value is read as TOML if it can be, and otherwise as text.
Node override_value(const std::string& typed) {
    const std::string_view value = text::trim(typed);
    Node node;
    node.kind = Node::Kind::text;
    const bool enclosed = value.find_first_of("\"'[{") == 0;
    // Most overrides are quantities such as 5 mm, which a space tells from TOML without a failed parse.
    if (enclosed || value.find_first_of(" #\n") == std::string_view::npos) {
        try {
            Node parsed = parse_toml("value = " + std::string(value), "");
            if (parsed.children.size() == 1 && parsed.children[0].kind != Node::Kind::date) {
                node = std::move(parsed.children[0]);
                node.text = enclosed ? node.text : value;
                return node;
            }
        } catch (const StudyError&) {
            node.kind = Node::Kind::text;
        }
    }
    node.text = value;
    return node;
}

void mark_overridden(Node& node, std::uint32_t index) {
    node.override_index = index;
    node.line = 0;
    for (Node& child : node.children) {
        mark_overridden(child, index);
    }
}

std::vector<std::string> parts_of_key(std::string_view key) {
    std::vector<std::string> parts;
    for (std::size_t start = 0; start <= key.size();) {
        const std::size_t end = std::min(key.find('.', start), key.size());
        parts.emplace_back(text::trim(key.substr(start, end - start)));
        if (parts.back().empty() || parts.size() > limits::key_parts) {
            throw InputError(
                "this is not a key; write a dotted path such as crack.size.mean or cycles.0.rate");
        }
        start = end + 1;
    }
    return parts;
}

/// Returns the child of that name, which is made if need be.
Node& step_into(Node& node, const std::string& path, const std::string& part, std::uint32_t index) {
    if (Node* child = node.child(part)) {
        return *child;
    }
    // A lone table stands for a list of one.
    if (node.kind == Node::Kind::table && part == "0") {
        return node;
    }
    if (node.kind == Node::Kind::list && index_in(part) != node.children.size()) {
        throw InputError(
            fmt::format("{} is a list of {}; name an entry by its number, counted from 0, as in {}.0", path,
                        node.children.size(), path));
    }
    if (!node.has_children()) {
        if (part != "distribution" && part != "same_as") {
            throw InputError(fmt::format("{} holds the fixed value {}, which has no {}; set {} itself", path,
                                         node.shown(), part, path));
        }
        node.kind = Node::Kind::table;
        mark_overridden(node, index);
    }
    Node& child = node.children.emplace_back();
    child.key = part;
    mark_overridden(child, index);
    return child;
}

void apply_override(const Override& change, std::uint32_t index, Node& root) {
    Node* node = &root;
    std::string path;
    for (const std::string& part : parts_of_key(change.key)) {
        // A number after a key that was just made calls for a list.
        if (index_in(part) && node->override_index == index && node->children.empty()) {
            node->kind = Node::Kind::list;
        }
        node = &step_into(*node, path, part, index);
        path = dotted(path, part);
    }
    if (node == &root) {
        throw InputError("a key begins with a name, such as crack or loads");
    }
    Node value = override_value(change.value);
    value.key = node->key;
    mark_overridden(value, index);
    *node = std::move(value);
}

/// A run stops at a count or at a target. Whichever an override asks for displaces the file's other rule.
void drop_displaced_stopping_rule(Node& root) {
    Node* analysis = root.child("analysis");
    if (analysis == nullptr || analysis->kind != Node::Kind::table) {
        return;
    }
    const auto overridden = [&](std::string_view key) {
        const Node* node = analysis->child(key);
        return node != nullptr && node->override_index;
    };
    const bool counted = overridden("samples");
    const bool targeted = overridden("target_cov");
    std::erase_if(analysis->children, [&](const Node& node) {
        return !node.override_index &&
               (node.key == "samples" ? targeted
                                      : counted && (node.key == "target_cov" || node.key == "max_samples"));
    });
}

}  // namespace

std::vector<Fault> apply_overrides(const std::vector<Override>& overrides, Node& root) {
    std::vector<Fault> faults;
    for (std::uint32_t i = 0; i < overrides.size(); ++i) {
        try {
            apply_override(overrides[i], i, root);
        } catch (const InputError& fault) {
            faults.push_back({overrides[i].origin, overrides[i].key, fault.what()});
        }
    }
    drop_displaced_stopping_rule(root);
    return faults;
}

}  // namespace flawcast::study
