// Plastic collapse, under a failure assessment diagram: the reference stress, or the hoop stress p Rm/t of a
// pipe's sound wall, reaches the flow stress. The hoop and axial stresses are taken not to interact.
#include "fracture/failure/verdict.hpp"

namespace flawcast::fracture {

ModeCheck check_collapse(const Assessment& assessment) {
    const Verdict& verdict = assessment.verdict;
    if (!verdict.diagram) {
        return {};
    }
    const Expr& lr_max = verdict.diagram->lr_max;
    const Expr lr = verdict.largest_lr.value_or(verdict.diagram->lr);
    ModeCheck check = ModeCheck::of(either(lr >= lr_max, verdict.wall_bursts), lr / lr_max);
    if (!verdict.wall_usage.is(0)) {
        check.usages.push_back(verdict.wall_usage);
        check.margins.push_back(log_margin(verdict.wall_usage));
    }
    return check;
}

}  // namespace flawcast::fracture
