// Results that hold many cases: the points of a sweep, the rows of a register, the trials of a solve.
#pragma once

#include "results/names/name.hpp"

namespace flawcast::paths {

/// The columns that a sweep and a register share, to be joined to the name of either group.
namespace cases {
inline constexpr Name pf = "pf";
inline constexpr Name beta = "beta";
inline constexpr Name max_annual = "max_annual";
inline constexpr Name likelihood = "likelihood";
inline constexpr Name pf_target = "pf_target";
inline constexpr Name annual_target = "annual_target";
inline constexpr Name state = "state";
inline constexpr Name solve_value = "solve_value";
inline constexpr Name solve_finding = "solve_finding";
inline constexpr Name samples = "samples";
inline constexpr Name evaluations = "evaluations";
inline constexpr Name stopped = "stopped";
inline constexpr Name warnings = "warnings";
}  // namespace cases

namespace sweep {
inline constexpr Name group = "sweep";
inline constexpr Name key = "sweep/key";
inline constexpr Name values = "sweep/values";
}  // namespace sweep

namespace plant_register {
inline constexpr Name group = "register";
inline constexpr Name id = "register/id";
inline constexpr Name consequence = "register/consequence";
inline constexpr Name risk = "register/risk";
inline constexpr Name rank = "register/rank";
inline constexpr Name likelihood_class = "register/likelihood_class";
inline constexpr Name consequence_class = "register/consequence_class";
inline constexpr Name next_inspection = "register/next_inspection";
inline constexpr Name highest = "register/highest";
inline constexpr Name position = "register/position";
inline constexpr Name count = "register/count";
inline constexpr Name size = "register/size";
inline constexpr Name length = "register/length";
inline constexpr Name thickness = "register/thickness";
inline constexpr Name segment = "register/segment";
inline constexpr Name total_pf = "register/total_pf";
inline constexpr Name total_max_annual = "register/total_max_annual";
inline constexpr Name total_likelihood = "register/total_likelihood";
inline constexpr Name repair_at = "register/repair_at";
inline constexpr Name repair_date = "register/repair_date";
inline constexpr Name group_name = "register/group";
/// The name of a column of notes begins with this.
inline constexpr Name note_prefix = "register/note_";
}  // namespace plant_register

namespace solve {
inline constexpr Name group = "solve";
inline constexpr Name key = "solve/key";
inline constexpr Name from = "solve/from";
inline constexpr Name to = "solve/to";
inline constexpr Name value = "solve/value";
inline constexpr Name written_unit = "solve/written_unit";
inline constexpr Name finding = "solve/finding";
inline constexpr Name safe_side = "solve/safe_side";
inline constexpr Name at = "solve/at";
inline constexpr Name governing = "solve/governing";
inline constexpr Name trials = "solve/trials";
}  // namespace solve

namespace risk_matrix {
inline constexpr Name group = "risk_matrix";
inline constexpr Name classes = "risk_matrix/class";
inline constexpr Name likelihood_limits = "risk_matrix/likelihood_limits";
inline constexpr Name consequence_limits = "risk_matrix/consequence_limits";
}  // namespace risk_matrix

}  // namespace flawcast::paths

/// The values of `solve/finding`.
namespace flawcast::findings {

inline constexpr Name found = "found";
inline constexpr Name met_throughout = "met_throughout";
inline constexpr Name exceeded_throughout = "exceeded_throughout";
inline constexpr Name not_monotonic = "not_monotonic";
inline constexpr Name undecided = "undecided";

}  // namespace flawcast::findings

/// The values of `solve/safe_side`, which is empty if the side is unknown.
namespace flawcast::safe_sides {

inline constexpr Name below = "below";
inline constexpr Name above = "above";

}  // namespace flawcast::safe_sides

namespace flawcast::codes {

inline constexpr Name fails_at_start = "fails_at_start";
inline constexpr Name first_point = "first_point";
inline constexpr Name no_consequence = "no_consequence";
inline constexpr Name no_curve = "no_curve";
inline constexpr Name not_bracketed = "not_bracketed";
inline constexpr Name not_solved = "not_solved";
inline constexpr Name solve_not_confirmed = "solve_not_confirmed";

}  // namespace flawcast::codes
