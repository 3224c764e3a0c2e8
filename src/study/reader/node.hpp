// A study file as a tree of values, each with its place and with a mark of how far it has been read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flawcast::study {

struct Node {
    enum class Kind : unsigned char { table, list, text, integer, real, flag, date };
    enum class Use : unsigned char {
        none,
        looked_at,  ///< Only its presence was asked for.
        opened,     ///< Each child answers for itself.
        accepted,
    };

    Kind kind = Kind::table;
    Use use = Use::none;
    std::uint32_t line = 0;
    /// The override that set it, if one did.
    std::optional<std::uint32_t> override_index;
    /// In a list, its index.
    std::string key;
    /// Of a text or a date; and of any other scalar that an override set, as it was typed.
    std::string text;
    /// Of an integer or a flag.
    std::int64_t integer = 0;
    /// Of an integer or a real.
    double number = 0;
    /// In the file's order.
    std::vector<Node> children;

    bool is_number() const { return kind == Kind::integer || kind == Kind::real; }
    bool has_children() const { return kind == Kind::table || kind == Kind::list; }

    /// Null if absent.
    Node* child(std::string_view name);
    /// The same by a dotted path; "" is this node.
    Node* find(std::string_view path);

    /// As TOML, in one spelling whichever way it was written.
    std::string toml() const;
    /// For messages: the value, or "a table".
    std::string shown() const;
};

/// The value of a key made of digits alone.
std::optional<std::size_t> index_in(std::string_view key);

/// "a.b", or "b" at the root.
std::string dotted(std::string_view path, std::string_view key);

}  // namespace flawcast::study
