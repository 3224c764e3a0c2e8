// The units of thermal properties, which have habits of their own.
//
// All that follows the first slash divides, so W/m K is W/(m K). A degree is a step, with no offset. A mass
// stands for its weight, which gives kg and lb their true ratio with no further base unit.
#pragma once

#include <optional>
#include <string_view>

#include "text/units/unit_symbols.hpp"

namespace flawcast::text {

/// `plain` is as plain_unit gives it.
std::optional<Unit> parse_thermal_unit(std::string_view plain);

}  // namespace flawcast::text
