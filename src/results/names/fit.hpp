// A model fitted to data.
#pragma once

#include "results/names/name.hpp"

namespace flawcast::paths::fit {

inline constexpr Name a50 = "a50";
inline constexpr Name a90 = "a90";
inline constexpr Name a90_95 = "a90_95";
inline constexpr Name family = "family";
inline constexpr Name kind = "kind";
inline constexpr Name paste = "paste";

namespace data {
inline constexpr Name censored = "data/censored";
inline constexpr Name censoring_column = "data/censoring_column";
inline constexpr Name coldest = "data/coldest";
inline constexpr Name column = "data/column";
inline constexpr Name count = "data/count";
inline constexpr Name count_column = "data/count_column";
inline constexpr Name file = "data/file";
inline constexpr Name halved = "data/halved";
inline constexpr Name hits = "data/hits";
inline constexpr Name temperature_column = "data/temperature_column";
inline constexpr Name temperature_unit = "data/temperature_unit";
inline constexpr Name thickness = "data/thickness";
inline constexpr Name unit = "data/unit";
inline constexpr Name unused_columns = "data/unused_columns";
inline constexpr Name warmest = "data/warmest";
}  // namespace data

namespace goodness {
inline constexpr Name misfit = "goodness/misfit";
inline constexpr Name p_value = "goodness/p_value";
inline constexpr Name statistic = "goodness/statistic";
inline constexpr Name test = "goodness/test";
}  // namespace goodness

namespace groups {
inline constexpr Name expected = "groups/expected";
inline constexpr Name hits = "groups/hits";
inline constexpr Name size = "groups/size";
inline constexpr Name trials = "groups/trials";
}  // namespace groups

namespace lives {
inline constexpr Name from = "lives/from";
inline constexpr Name measured_mean = "lives/measured_mean";
inline constexpr Name measured_sd = "lives/measured_sd";
inline constexpr Name model_mean = "lives/model_mean";
inline constexpr Name model_sd = "lives/model_sd";
inline constexpr Name to = "lives/to";
}  // namespace lives

namespace parameters {
inline constexpr Name correlation = "parameters/correlation";
inline constexpr Name exponent = "parameters/exponent";
inline constexpr Name exponent_sd = "parameters/exponent_sd";
inline constexpr Name log_coefficient = "parameters/log_coefficient";
inline constexpr Name log_coefficient_sd = "parameters/log_coefficient_sd";
inline constexpr Name t0 = "parameters/t0";
}  // namespace parameters

namespace quantiles {
inline constexpr Name p05 = "quantiles/p05";
inline constexpr Name p50 = "quantiles/p50";
inline constexpr Name p95 = "quantiles/p95";
}  // namespace quantiles

namespace ranking {
inline constexpr Name family = "ranking/family";
inline constexpr Name p001 = "ranking/p001";
}  // namespace ranking

namespace specimens {
inline constexpr Name exponent = "specimens/exponent";
inline constexpr Name log_coefficient = "specimens/log_coefficient";
inline constexpr Name misfit = "specimens/misfit";
inline constexpr Name name = "specimens/name";
}  // namespace specimens

}  // namespace flawcast::paths::fit

namespace flawcast::codes {

inline constexpr Name assumed_unit = "assumed_unit";
inline constexpr Name extrapolated = "extrapolated";
inline constexpr Name few_points = "few_points";
inline constexpr Name lower_shelf = "lower_shelf";
inline constexpr Name lower_tail = "lower_tail";
inline constexpr Name poor_fit = "poor_fit";
inline constexpr Name unbounded = "unbounded";

}  // namespace flawcast::codes
