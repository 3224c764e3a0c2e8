// What the estimators give beside the probability of failure.
#pragma once

#include "results/names/name.hpp"

namespace flawcast::paths {

namespace estimator {
inline constexpr Name group = "estimator";
inline constexpr Name name = "estimator/name";
inline constexpr Name notes = "estimator/notes";
inline constexpr Name approximation = "estimator/approximation";
inline constexpr Name effective_failures = "estimator/effective_failures";
inline constexpr Name heaviest_share = "estimator/heaviest_share";
inline constexpr Name pf_form = "estimator/pf_form";
inline constexpr Name pf_breitung = "estimator/pf_breitung";
}  // namespace estimator

namespace convergence {
inline constexpr Name group = "convergence";
inline constexpr Name samples = "convergence/samples";
inline constexpr Name pf = "convergence/pf";
}  // namespace convergence

namespace k {
inline constexpr Name group = "k";
inline constexpr Name mean = "k/mean";
inline constexpr Name sd = "k/sd";
inline constexpr Name min = "k/min";
inline constexpr Name max = "k/max";
inline constexpr Name samples = "k/samples";
inline constexpr Name p01 = "k/p01";
inline constexpr Name p05 = "k/p05";
inline constexpr Name p50 = "k/p50";
inline constexpr Name p95 = "k/p95";
inline constexpr Name p99 = "k/p99";
inline constexpr Name p999 = "k/p999";
inline constexpr Name edges = "k/edges";
inline constexpr Name centres = "k/centres";
inline constexpr Name counts = "k/counts";
inline constexpr Name probability = "k/probability";
inline constexpr Name quantile = "k/quantile";
}  // namespace k

namespace draws {
inline constexpr Name group = "draws";
}  // namespace draws

namespace failures {
inline constexpr Name group = "failures";
}  // namespace failures

/// `values` and `importance` are groups, with an entry under the key of each input.
namespace design_point {
inline constexpr Name group = "design_point";
inline constexpr Name beta = "design_point/beta";
inline constexpr Name count = "design_point/count";
inline constexpr Name values = "design_point/values";
inline constexpr Name importance = "design_point/importance";
}  // namespace design_point

/// Each is a group, with an estimate under the key of each input.
namespace sensitivity {
inline constexpr Name group = "sensitivity";
inline constexpr Name first_order = "sensitivity/first_order";
inline constexpr Name total = "sensitivity/total";
inline constexpr Name elasticity_mean = "sensitivity/elasticity_mean";
inline constexpr Name elasticity_sd = "sensitivity/elasticity_sd";
}  // namespace sensitivity

namespace epistemic {
inline constexpr Name group = "epistemic";
inline constexpr Name p05 = "epistemic/p05";
inline constexpr Name p50 = "epistemic/p50";
inline constexpr Name p95 = "epistemic/p95";
inline constexpr Name points = "epistemic/points";
inline constexpr Name evaluations = "epistemic/evaluations";
inline constexpr Name probability = "epistemic/probability";
inline constexpr Name quantile = "epistemic/quantile";
inline constexpr Name time = "epistemic/curve/time";
inline constexpr Name cumulative_p05 = "epistemic/curve/cumulative_p05";
inline constexpr Name cumulative_p50 = "epistemic/curve/cumulative_p50";
inline constexpr Name cumulative_p95 = "epistemic/curve/cumulative_p95";
inline constexpr Name annual_p05 = "epistemic/curve/annual_p05";
inline constexpr Name annual_p50 = "epistemic/curve/annual_p50";
inline constexpr Name annual_p95 = "epistemic/curve/annual_p95";
}  // namespace epistemic

}  // namespace flawcast::paths

namespace flawcast::codes {

inline constexpr Name all_failures = "all_failures";
inline constexpr Name approximation = "approximation";
inline constexpr Name budget = "budget";
inline constexpr Name few_failures = "few_failures";
inline constexpr Name missed_region = "missed_region";
inline constexpr Name no_failures = "no_failures";
inline constexpr Name no_interval = "no_interval";
inline constexpr Name not_converged = "not_converged";
inline constexpr Name several_design_points = "several_design_points";
inline constexpr Name unreliable_weights = "unreliable_weights";

}  // namespace flawcast::codes
