// The lines that a fit offers for a study. They are valid TOML whatever the user's names hold.
#pragma once

#include <string>
#include <string_view>

#include "fit/columns.hpp"

namespace flawcast::fit {

/// A TOML number.
std::string pasted_number(double value, int digits = 6);

/// A value in the fixed unit as a study takes it, in the data's own unit: "0.21 in" with its quotes.
std::string pasted_quantity(double fixed, const Measure& measure);

/// One comment line.
std::string pasted_comment(std::string_view remark);

/// "[material]\ntoughness = VALUE\n" for the key "material.toughness".
std::string pasted_key(std::string_view key, std::string_view value);

}  // namespace flawcast::fit
