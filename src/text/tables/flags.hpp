// Columns that say yes or no, in the words and signs that people use for them.
#pragma once

#include <optional>
#include <string_view>

#include "text/tables/data_table.hpp"

namespace flawcast::text {

/// From 1 or 0, yes or no, true or false, a tick and the like; nothing for any other text.
std::optional<bool> yes_or_no(std::string_view cell);

/// True for a column of yes and no, or of the outcomes of tests, such as pass and fail.
bool holds_flags(const DataTable& table, std::size_t column);

}  // namespace flawcast::text
