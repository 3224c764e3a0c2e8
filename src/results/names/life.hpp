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
inline constexpr Name decided_by = "plan/decided_by";
}  // namespace plan

/// The expected cost of a plan, valued at the present.
namespace costs {
inline constexpr Name group = "costs";
inline constexpr Name valued_at = "costs/valued_at";
inline constexpr Name discount_rate = "costs/discount_rate";
inline constexpr Name inspections = "costs/inspections";
inline constexpr Name repairs = "costs/repairs";
inline constexpr Name failures = "costs/failures";
inline constexpr Name total = "costs/total";
}  // namespace costs

/// The schedules that a plan was chosen against. `visits` has a line for each inspection of each.
namespace alternatives {
inline constexpr Name group = "alternatives";
inline constexpr Name kind = "alternatives/kind";
inline constexpr Name count = "alternatives/count";
inline constexpr Name max_annual = "alternatives/max_annual";
inline constexpr Name holds_until = "alternatives/holds_until";
inline constexpr Name cost = "alternatives/cost";
inline constexpr Name extra_cost = "alternatives/extra_cost";
inline constexpr Name visit_row = "alternatives/visits/row";
inline constexpr Name visit_time = "alternatives/visits/time";
inline constexpr Name visit_technique = "alternatives/visits/technique";
}  // namespace alternatives

/// What was tried, where no schedule holds the target.
namespace remedies {
inline constexpr Name group = "remedies";
inline constexpr Name change = "remedies/change";
inline constexpr Name factor = "remedies/factor";
inline constexpr Name max_annual = "remedies/max_annual";
inline constexpr Name holds = "remedies/holds";
}  // namespace remedies

}  // namespace flawcast::paths

namespace flawcast::deciders {

inline constexpr Name target = "target";
inline constexpr Name cost = "cost";

}  // namespace flawcast::deciders

namespace flawcast::alternative_kinds {

inline constexpr Name next_best = "next_best";
inline constexpr Name cheapest = "cheapest";
inline constexpr Name nothing = "nothing";

}  // namespace flawcast::alternative_kinds

namespace flawcast::remedy_changes {

inline constexpr Name interval = "interval";
inline constexpr Name detectable_size = "detectable_size";

}  // namespace flawcast::remedy_changes

namespace flawcast::codes {

inline constexpr Name growth_rate = "growth_rate";
inline constexpr Name target_not_confirmed = "target_not_confirmed";
inline constexpr Name target_unreachable = "target_unreachable";
inline constexpr Name unlikely_findings = "unlikely_findings";

}  // namespace flawcast::codes
