// The value of a key at which a case just meets its targets.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/cases/case_result.hpp"
#include "analysis/solve/crossing.hpp"
#include "study/cases/solve_section.hpp"

namespace flawcast::analysis {

/// Values are in the key's fixed unit.
struct Solution {
    Finding finding = Finding::undecided;
    Side safe_side = Side::unknown;
    /// Undefined unless it was found. FORM and SORM give it no error.
    Estimate value;
    /// Where the other results are to be taken: the value, or else the end of the range that is nearest to
    /// it.
    double at = undefined;
    /// The probability steps over the target there, so it need not be near the target.
    bool is_step = false;
    std::int64_t trials = 0;
    std::int64_t evaluations = 0;

    Bytes save() const;
    /// No bytes give an undecided solution.
    static Solution load(const Bytes& bytes);
};

/// What one value of the key gave.
struct Trial {
    std::vector<CaseResult::Held> held;
    bool is_cut_short = false;
    std::int64_t evaluations = 0;
};

/// Searches with trials that the caller makes. `source` is a case that stands for them all.
Solution search_range(const study::Source& source, const study::Solve& solve, numerics::Simd simd,
                      const std::function<Trial(const study::Override& change, Effort effort)>& try_value);

/// Sets a case's options for a trial. Rough trials take the method `auto`, since plain counting could not
/// afford them far under the target. So do full ones if the study fixes its samples: that run may be split
/// into shards, each of which must find the same value alone.
void adapt_to_trial(study::Study& study, Effort effort);

/// Searches, and leaves the run at the value to the caller. `source` is one case, and `stage` its name.
Solution solve_for_target(const study::Source& source, const study::Solve& solve, const std::string& stage,
                          numerics::Simd simd, execution::Executor& executor);

/// The name of a stage whose study has this change. A resumed run finds its work by name, so the name must
/// stand for the value.
std::string stage_at(const std::string& stage, const study::Override& change);

std::string trial_stage(const std::string& stage, const study::Override& change, Effort effort);

/// The row of a register that sets the value for all, and the solution for the register as a whole.
std::pair<std::size_t, Solution> governing_solution(const study::Solve& solve,
                                                    const std::vector<Solution>& rows);

/// Says why there is no value, or that the run at the value, `confirming`, does not bear it out.
std::optional<Warning> warning_of(const study::Study& study, const Solution& solution,
                                  const std::vector<CaseResult::Held>& confirming);

/// Writes `solve/`, with that warning, and adds the search's evaluations to those at the root.
void describe_solution(const study::Study& study, const Solution& solution,
                       const std::vector<CaseResult::Held>& confirming, results::Tree& tree);

/// Writes a column of values, and one of findings, for the cases of a sweep or a register.
void describe_solutions(const study::Solve& solve, const std::vector<Solution>& solutions,
                        const std::string& group, const std::string& axis, results::Tree& tree);

}  // namespace flawcast::analysis
