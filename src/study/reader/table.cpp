#include "study/reader/table.hpp"

#include <fmt/format.h>

#include "results/names/study.hpp"
#include "study/reader/reader.hpp"

namespace flawcast::study {

Table::Table(Reader& reader, std::string path)
    : reader_(&reader), path_(std::move(path)), node_(reader.root_.find(path_)) {}

Table::Table(Reader& reader, std::string path, Node* node, bool faulty)
    : reader_(&reader), path_(std::move(path)), node_(node), faulty_(faulty) {}

Node* Table::look_at(std::string_view key) const {
    if (node_ == nullptr || node_->kind == Node::Kind::table) {
        reader_->asked_.emplace_back(path_, key);
    }
    Node* node = node_ == nullptr ? nullptr : node_->find(key);
    if (node != nullptr) {
        node->mark_as(Node::Use::looked_at);
    }
    return node;
}

Node* Table::take(std::string_view key, Need need, std::string_view wanted) const {
    Node* node = look_at(key);
    if (node != nullptr) {
        node->mark_as(Node::Use::accepted);
    } else if (need == Need::required) {
        missing(key, wanted);
    }
    return node;
}

void Table::refuse(std::string_view key, const Node& found, std::string_view wanted) const {
    error(key, fmt::format("found {}; give {}", found.shown(), wanted));
}

bool Table::exists() const { return node_ != nullptr; }

bool Table::has(std::string_view key) const { return look_at(key) != nullptr; }

bool Table::is_table(std::string_view key) const {
    const Node* node = look_at(key);
    return node != nullptr && node->kind == Node::Kind::table;
}

bool Table::is_list(std::string_view key) const {
    const Node* node = look_at(key);
    return node != nullptr && node->kind == Node::Kind::list;
}

bool Table::is_text(std::string_view key) const {
    const Node* node = look_at(key);
    return node != nullptr && node->kind == Node::Kind::text;
}

std::vector<std::string> Table::keys() const {
    std::vector<std::string> names;
    for (std::size_t i = 0; node_ != nullptr && i < node_->children.size(); ++i) {
        names.push_back(node_->children[i].key);
    }
    return names;
}

std::string Table::path_of(std::string_view key) const { return dotted(path_, key); }

Table Table::table(std::string_view key) const {
    Node* node = look_at(key);
    if (node != nullptr && node->kind != Node::Kind::table) {
        refuse(key, *node,
               path_.empty() ? fmt::format("one table, headed [{}]", key) : "a table, as in { key = value }");
        return {*reader_, path_of(key), nullptr, true};
    }
    if (node != nullptr) {
        node->mark_as(Node::Use::opened);
    }
    return {*reader_, path_of(key), node, faulty_};
}

Table Table::list(std::string_view key, Need need) const {
    constexpr std::string_view wanted = "a list in square brackets";
    Node* node = look_at(key);
    if (node != nullptr && node->kind == Node::Kind::list) {
        node->mark_as(Node::Use::opened);
        return {*reader_, path_of(key), node, false};
    }
    if (node != nullptr) {
        refuse(key, *node, wanted);
    } else if (need == Need::required) {
        missing(key, wanted);
    }
    return {*reader_, path_of(key), nullptr, node != nullptr || need == Need::required};
}

std::vector<Table> Table::tables(std::string_view key) const {
    if (is_table(key)) {
        return {table(key)};
    }
    const Table entries = list(key);
    std::vector<Table> all;
    for (const std::string& index : entries.keys()) {
        all.push_back(entries.table(index));
        if (!all.back().exists()) {
            all.pop_back();
            entries.skip_rest();
            break;
        }
    }
    return all;
}

void Table::error(std::string_view key, const std::string& message) const {
    if (Node* node = node_ == nullptr ? nullptr : node_->find(key);
        node != nullptr && node->use != Node::Use::opened) {
        node->mark_as(Node::Use::accepted);
    }
    reader_->faults_.push_back(reader_->fault_at(path_of(key), message));
}

void Table::missing(std::string_view key, std::string_view wanted) const {
    if (reader_->excused_.contains(path_of(key))) {
        return;
    }
    if (faulty_ && !reader_->faults_.empty()) {
        // The fault is counted again for callers that compare counts, and listed once.
        reader_->faults_.push_back(reader_->faults_.back());
        return;
    }
    error(key, fmt::format("is missing; give {}", wanted));
    reader_->faults_.back().missing = true;
}

void Table::warn(std::string_view key, const std::string& code, const std::string& message) const {
    reader_->warn(path_of(key), code, message);
}

void Table::unused(std::string_view key, const std::string& reason) const {
    if (take(key, Need::optional, "") != nullptr) {
        warn(key, codes::unused, "has no effect: " + reason);
    }
}

void Table::skip_rest() const {
    if (node_ != nullptr) {
        for (Node& child : node_->children) {
            if (child.use != Node::Use::opened) {
                child.mark_as(Node::Use::accepted);
            }
        }
    }
}

std::size_t Table::error_count() const { return reader_->faults_.size(); }

}  // namespace flawcast::study
