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

/// `fixed` is a unit as fixed_unit names it. Any other is shown as it is.
ShownUnit shown_unit(std::string_view fixed, UnitSystem system);

/// For messages: "0.197 in" for 5 mm in US units, to four figures.
std::string shown_quantity(double value, Dimension dimension, UnitSystem system);

}  // namespace flawcast::text
