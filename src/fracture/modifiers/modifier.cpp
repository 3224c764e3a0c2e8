#include "fracture/modifiers/modifier.hpp"

#include <array>

namespace flawcast::fracture {

// Each is defined in the file of its name in modifiers/.
ModifierReader read_misalignment, read_weld_toe;

std::span<const ModifierKind> modifier_kinds() {
    // A toe magnifies the bending of a misalignment too, so it comes later.
    static constexpr std::array kinds{
        ModifierKind{"weld", read_misalignment},
        ModifierKind{"weld", read_weld_toe},
    };
    return kinds;
}

}  // namespace flawcast::fracture
