// Fracture: the toughness is no more than the crack needs, which is its K, or more than that under a failure
// assessment diagram. With ductile tearing, no extension of the crack is safe.
#include "fracture/failure/verdict.hpp"

namespace flawcast::fracture {

ModeCheck check_fracture(const Assessment& assessment) {
    if (const auto& torn = assessment.verdict.torn) {
        return ModeCheck::of(torn->usage >= 1, torn->usage);
    }
    if (const auto& check = assessment.verdict.fracture_over_courses) {
        return *check;
    }
    if (!assessment.verdict.toughness) {
        return {};
    }
    const Toughness& toughness = *assessment.verdict.toughness;
    const Expr& needed = assessment.verdict.needed_toughness;
    // The reciprocal is shared by all the cracks of a history.
    ModeCheck check{needed >= toughness.value, {needed * (1 / max(toughness.value, tiny))}};
    // Each branch has a margin, so that a cap at the median cannot hide the scatter below it from a search.
    for (const Expr& branch :
         toughness.branches.empty() ? std::vector{toughness.value} : toughness.branches) {
        check.margins.push_back(log_margin(needed / max(branch, tiny)));
    }
    return check;
}

}  // namespace flawcast::fracture
