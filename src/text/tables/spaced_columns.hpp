// Columns that are kept apart by spaces alone, as programs and test machines print them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flawcast::text {

/// The text with a tab between its cells and the same lines, if it is such a table. One column of values such
/// as "5 mm" or "1 500" is not.
std::optional<std::string> with_tabs_for_spaces(std::string_view text);

/// Of one trimmed line of such a table, which has `width` columns. A title stays whole.
std::vector<std::string_view> spaced_cells(std::string_view line, std::size_t width);

}  // namespace flawcast::text
