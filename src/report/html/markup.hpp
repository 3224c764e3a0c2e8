// Text on its way into HTML or SVG.
#pragma once

#include <string>
#include <string_view>

namespace flawcast::report {

/// On one line, safe as content and inside a quoted attribute.
std::string escaped(std::string_view text);

/// The same, with its line breaks and tabs.
std::string escaped_lines(std::string_view text);

/// The same as `escaped`, with numbers such as 1e-4 kept from breaking at their hyphen.
std::string prose(std::string_view text);

/// Cut to about that many characters, with an ellipsis.
std::string shortened(std::string_view text, std::size_t most);

/// <tag>prose</tag>, with a class if one is named. Text of the class "n", a number, is never broken.
std::string element(std::string_view tag, std::string_view text, std::string_view style = "");

}  // namespace flawcast::report
