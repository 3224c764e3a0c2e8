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
    /// An entry of a list has its index as its key.
    std::string key;
    /// It holds a text or a date, and for any other scalar that an override set, what was typed.
    std::string text;
    /// It holds an integer, or a flag as 0 or 1.
    std::int64_t integer = 0;
    /// It holds the value of an integer or a real.
    double number = 0;
    /// They keep the order of the file.
    std::vector<Node> children;

    bool is_number() const { return kind == Kind::integer || kind == Kind::real; }
    bool has_children() const { return kind == Kind::table || kind == Kind::list; }

    /// A mark never goes back.
    void mark_as(Use later) { use = use < later ? later : use; }

    /// Returns null if there is no such child.
    Node* child(std::string_view name);
    /// Finds a descendant by its dotted path, of which "" names this node.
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

/// True for the table's own key too.
bool lies_within(std::string_view key, std::string_view table);

}  // namespace flawcast::study
