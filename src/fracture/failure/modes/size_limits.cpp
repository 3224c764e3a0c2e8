// The two limits on the crack's size: the study's own, and the end of the solution's range, beyond which
// there is no K.
#include "fracture/failure/verdict.hpp"

namespace flawcast::fracture {

ModeCheck check_critical_size(const Assessment& assessment) {
    const Expr stated = assessment.component.limit("critical_size");
    if (stated.is(infinity)) {
        return {};
    }
    const Expr critical = max(stated, tiny);
    return ModeCheck::of(assessment.crack.size >= critical, assessment.crack.size / critical);
}

ModeCheck check_range(const Assessment& assessment) {
    const Expr& largest = assessment.component.geometry->facts().largest_size;
    if (largest.is(infinity)) {
        return {};
    }
    // A size meant to lie on the limit must not pass it by rounding.
    const Expr limit = largest * (1 + 1e-12);
    return ModeCheck::of(assessment.crack.size > limit, assessment.crack.size / max(limit, tiny));
}

}  // namespace flawcast::fracture
