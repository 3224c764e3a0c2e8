// Names as people type them, and their place in messages.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flawcast::text {

constexpr bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
constexpr bool is_letter(char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

/// Without the white space at either end, no-break spaces included.
std::string_view trim(std::string_view text);
/// Of ASCII letters only.
std::string lower_case(std::string_view text);

/// The form in which names are compared: lower case, with no spaces, hyphens or underscores, and with
/// "centre" for "center".
std::string folded(std::string_view name);
bool same_name(std::string_view a, std::string_view b);

using Words = std::initializer_list<std::string_view>;
bool is_one_of(std::string_view word, Words words);
/// True if one of the parts occurs in the text.
bool has_any_of(std::string_view text, Words parts);

/// The candidate that `name` is most likely a slip for, if any is close.
std::optional<std::string> nearest(std::string_view name, const std::vector<std::string_view>& candidates);
/// To end a message with: `did you mean "x"?`, or else `use one of: x, y, z`.
std::string suggestion(std::string_view name, const std::vector<std::string_view>& candidates);

std::string join(const std::vector<std::string_view>& parts, std::string_view separator = ", ");

/// "a, b and c", printable; of many, the first few and how many more there are.
std::string short_list(const std::vector<std::string>& items);

/// With its control characters spelt out, so that a user's text cannot command a terminal.
std::string printable(std::string_view text);
/// Printable, cut short if long, and in double quotes.
std::string in_quotes(std::string_view text);

}  // namespace flawcast::text
