// Products, quotients, powers and roots of unit symbols, in the many ways that engineers write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "text/units/unit_symbols.hpp"

namespace flawcast::text {

/// In ASCII: "MPa sqrt m" for "MPa√m", "mm^2" for "mm²", "degC" for "°C".
std::string plain_unit(std::string_view unit);

/// Nothing if a plain unit is not understood. Temperatures, which have an offset, are not its concern.
std::optional<Unit> parse_compound_unit(std::string_view plain);

/// True for "psia", "bar(a)" and their like, which no input takes.
bool is_absolute_pressure(std::string_view plain);

}  // namespace flawcast::text
