// The probability that any of several flaws fails, and the repairs that hold it under a target.
//
// Flaws are taken as independent: F = 1 - product of (1 - F_row)^count. That is an upper bound where they
// share loads or material. The rows of a register share a seed, so their errors are added as if they all went
// one way.
#pragma once

#include <span>
#include <vector>

#include "analysis/cases/case_result.hpp"

namespace flawcast::analysis {

/// `count` like flaws. All the flaws of one total have their curves at the same times, or have none.
struct Flaws {
    const CaseResult* result = nullptr;
    double count = 1;
    /// They are repaired at the start of this step, counted from 1, and never fail after. A repair in the
    /// first step comes before the failures at time 0. It is 0 for flaws that are not repaired.
    std::size_t repair_step = 0;
};

/// Gives `pf`, `curve` and the annual figures against these targets. If any row has no estimate, nor has the
/// total, but the other rows still give its lower limit.
CaseResult total_of(std::span<const Flaws> rows, const results::Targets& targets);

struct Repair {
    /// The position among the rows that were given.
    std::size_t row = 0;
    std::size_t step = 0;
    /// What the row would have added to the annual probability in that step.
    double likelihood = 0;
};

/// For each step in turn, while the total is over the annual target in that step, the row that adds most is
/// repaired. Of equal rows, the first is. A row with no estimate is left out.
std::vector<Repair> repairs_to_hold(std::span<const Flaws> rows, double target);

}  // namespace flawcast::analysis
