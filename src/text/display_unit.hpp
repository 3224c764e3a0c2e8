// From the fixed units to the SI or US units in which a study asks to be shown.
#pragma once

#include <string>
#include <string_view>

#include "text/units.hpp"

namespace flawcast::text {

enum class UnitSystem { si, us };

struct ShownUnit {
    /// As people write it, such as "ksi√in"; empty for a pure number.
    std::string name;
    /// From the fixed unit to this one.
    Conversion conversion;
};

/// `fixed` is a unit as fixed_unit names it. Any other is shown as it is. A pressure shares its fixed unit
/// with a stress, but in US units is in psi; `key` tells them apart, and is any dotted key or path that the
/// value belongs to.
ShownUnit shown_unit(std::string_view fixed, UnitSystem system, std::string_view key = {});

/// For messages: "0.197 in" for 5 mm in US units.
std::string shown_quantity(double value, Dimension dimension, UnitSystem system, std::string_view key = {},
                           int digits = 4);

}  // namespace flawcast::text
