// Text on its way into HTML or SVG.
#pragma once

#include <string>
#include <string_view>

namespace flawcast::report {

/// On one line, safe as content and inside a quoted attribute.
std::string escaped(std::string_view text);

/// The same, with its line breaks and tabs.
std::string escaped_lines(std::string_view text);

/// The same as `escaped`, with words such as 1e-4, 2031-03-01 and W-12 kept from breaking at a hyphen, and %
/// and ° kept with their number.
std::string prose(std::string_view text);

/// A quoted string for a style sheet. Every character is escaped, so none can end the string or the sheet.
std::string css_string(std::string_view text);

/// Cut to about that many characters, with an ellipsis.
std::string shortened(std::string_view text, std::size_t most);

/// <tag>prose</tag>, with a class if one is named. Text of the class "n", a number, is never broken.
std::string element(std::string_view tag, std::string_view text, std::string_view style = "");

}  // namespace flawcast::report
