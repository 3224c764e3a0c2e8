// A service life, its inspections and its plan.
#pragma once

#include "results/names/name.hpp"

namespace flawcast::paths {

namespace curve {
inline constexpr Name group = "curve";
inline constexpr Name time = "curve/time";
inline constexpr Name cumulative = "curve/cumulative";
inline constexpr Name annual = "curve/annual";
inline constexpr Name hazard = "curve/hazard";
inline constexpr Name cumulative_uninspected = "curve/cumulative_uninspected";
inline constexpr Name annual_uninspected = "curve/annual_uninspected";
inline constexpr Name size_p05 = "curve/size_p05";
inline constexpr Name size_p50 = "curve/size_p50";
inline constexpr Name size_p95 = "curve/size_p95";
inline constexpr Name k_p05 = "curve/k_p05";
inline constexpr Name k_p50 = "curve/k_p50";
inline constexpr Name k_p95 = "curve/k_p95";
}  // namespace curve

namespace inspections {
inline constexpr Name group = "inspections";
inline constexpr Name time = "inspections/time";
inline constexpr Name name = "inspections/name";
inline constexpr Name action = "inspections/action";
inline constexpr Name detection = "inspections/detection";
}  // namespace inspections

namespace findings {
inline constexpr Name group = "findings";
inline constexpr Name survived = "findings/survived";
inline constexpr Name likelihood = "findings/likelihood";
}  // namespace findings

namespace plan {
inline constexpr Name group = "plan";
inline constexpr Name target = "plan/target";
inline constexpr Name time = "plan/time";
inline constexpr Name technique = "plan/technique";
inline constexpr Name count = "plan/count";
inline constexpr Name max_annual = "plan/max_annual";
inline constexpr Name cost = "plan/cost";
inline constexpr Name feasible = "plan/feasible";
inline constexpr Name unreachable_from = "plan/unreachable_from";
inline constexpr Name target_per_km = "plan/target_per_km";
inline constexpr Name holds_until = "plan/holds_until";
}  // namespace plan

}  // namespace flawcast::paths

namespace flawcast::codes {

inline constexpr Name growth_rate = "growth_rate";
inline constexpr Name target_not_confirmed = "target_not_confirmed";
inline constexpr Name target_unreachable = "target_unreachable";
inline constexpr Name unlikely_findings = "unlikely_findings";

}  // namespace flawcast::codes
