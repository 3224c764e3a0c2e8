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
}  // namespace plant_register

namespace risk_matrix {
inline constexpr Name group = "risk_matrix";
inline constexpr Name classes = "risk_matrix/class";
inline constexpr Name likelihood_limits = "risk_matrix/likelihood_limits";
inline constexpr Name consequence_limits = "risk_matrix/consequence_limits";
}  // namespace risk_matrix

}  // namespace flawcast::paths

namespace flawcast::codes {

inline constexpr Name fails_at_start = "fails_at_start";
inline constexpr Name first_point = "first_point";
inline constexpr Name no_consequence = "no_consequence";
inline constexpr Name no_curve = "no_curve";

}  // namespace flawcast::codes
