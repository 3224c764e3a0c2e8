// Values that a study states by way of another: a date by the start of service, and a depth by the wall.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "study/reader/table.hpp"

namespace flawcast::study {

/// A date, as TOML or as text, in days since 1970-01-01.
std::optional<double> read_date(const Table& table, std::string_view key);

/// The years since `service.start`, if the key is one of a time in the life and `written` is a date. Throws
/// InputError if the study has no start, or the date is ambiguous.
std::optional<double> years_to_date(const Table& table, std::string_view key, std::string_view written);

/// From per cent of the nominal wall to mm, if `unit` is % and the key is one of a crack's depth, or a
/// parameter of such. Throws InputError if the geometry has no wall.
std::optional<text::Conversion> share_of_wall(const Table& table, std::string_view key,
                                              std::string_view unit);

/// In the fixed unit, whether it is written outright or in one of those two ways. Throws InputError.
double stated_quantity(const Table& table, std::string_view key, const std::string& written,
                       text::Dimension dimension, std::string_view default_unit);

}  // namespace flawcast::study
