// Text as editors and spreadsheets save it.
#pragma once

#include <string>
#include <string_view>

namespace flawcast::text {

/// From UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark, to UTF-8 with '\n' line ends.
/// Throws InputError, beginning with `name`, for what is not text or is in some other code page.
std::string decode(std::string_view bytes, const std::string& name);

/// With plain ASCII for typographic minus signs, special spaces and full-width forms.
std::string plain_typography(std::string_view text);

/// Removes the first character of text that is not empty. A byte that is not UTF-8 is read as Windows-1252.
char32_t take_code_point(std::string_view& text);
void append_utf8(std::string& text, char32_t code_point);

}  // namespace flawcast::text
