// Users' text may hold any bytes, but HDF5, JSON and HTML must hold UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace flawcast::results {

inline constexpr char32_t replacement_character = 0xFFFD;

/// Removes the first character from non-empty text. A byte that starts none gives replacement_character.
char32_t take_character(std::string_view& text);

void append_character(std::string& text, char32_t character);

/// With replacement_character for each NUL and each byte that is not UTF-8.
std::string valid_utf8(std::string_view text);

/// On one line, with a visible escape such as \x1b for each character that could steer a terminal or reorder
/// the text around it.
std::string printable(std::string_view text);

}  // namespace flawcast::results
