// A draw that describes no real component, such as one with a negative wall, counts as a failure, so that no
// draw is dropped.
#include "fracture/failure/verdict.hpp"

namespace flawcast::fracture {

ModeCheck check_nonphysical(const Assessment& assessment) {
    // This is steep enough to stay out of the way of the logarithmic margins until the quantity nears 0.
    constexpr double steepness = 10;
    ModeCheck check{assessment.verdict.impossible};
    for (const PositiveQuantity& quantity : assessment.component.positive) {
        if (quantity.fails) {
            check.margins.push_back(steepness / quantity.nominal * quantity.value);
        }
    }
    if (const auto& toughness = assessment.verdict.toughness; toughness && toughness->can_vanish) {
        check.fails = either(check.fails, !(toughness->value > 0));
        check.margins.push_back(toughness->value);
    }
    return check;
}

}  // namespace flawcast::fracture
