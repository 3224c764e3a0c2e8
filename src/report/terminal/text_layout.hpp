// Setting out text for a terminal. Whatever passes through here is made printable, so it may be users' text.
#pragma once

#include <string>
#include <string_view>

#include "report/table.hpp"

namespace flawcast::report {

inline constexpr std::size_t terminal_width = 80;

/// How many columns a terminal gives to printable text.
std::size_t display_width(std::string_view text);

/// A line of its own, after an empty one.
std::string heading(std::string_view title);

/// Indented lines, broken between words.
std::string paragraph(std::string_view text, std::size_t indent = 2);

/// Indented lines in aligned columns. Long text in the last column is broken between words, and a table that
/// is still too wide is set in parts.
std::string text_table(const Table& table);

}  // namespace flawcast::report
