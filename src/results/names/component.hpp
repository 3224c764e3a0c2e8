// The cracked component, as every command describes it.
#pragma once

#include "results/names/name.hpp"

namespace flawcast::paths {

namespace model {
inline constexpr Name group = "model";
inline constexpr Name geometry = "model/geometry";
inline constexpr Name sketch = "model/sketch";
inline constexpr Name solution = "model/solution";
inline constexpr Name side = "model/side";
inline constexpr Name cracks = "model/cracks";
inline constexpr Name criterion = "model/criterion";
inline constexpr Name source = "model/source";
inline constexpr Name range = "model/range";
inline constexpr Name size_limit = "model/size_limit";
inline constexpr Name assumptions = "model/assumptions";
inline constexpr Name bounds = "model/bounds";
}  // namespace model

namespace toughness {
inline constexpr Name group = "toughness";
inline constexpr Name probability = "toughness/probability";
inline constexpr Name quantile = "toughness/quantile";
}  // namespace toughness

namespace k_curve {
inline constexpr Name group = "k_curve";
inline constexpr Name size = "k_curve/size";
inline constexpr Name k = "k_curve/k";
inline constexpr Name k_deepest = "k_curve/k_deepest";
inline constexpr Name k_surface = "k_curve/k_surface";
inline constexpr Name toughness = "k_curve/toughness";
inline constexpr Name critical_size = "k_curve/critical_size";
}  // namespace k_curve

namespace diagram {
inline constexpr Name group = "diagram";
inline constexpr Name lr = "diagram/lr";
inline constexpr Name kr = "diagram/kr";
inline constexpr Name draw_lr = "diagram/draw_lr";
inline constexpr Name draw_kr = "diagram/draw_kr";
inline constexpr Name draw_failed = "diagram/draw_failed";
}  // namespace diagram

}  // namespace flawcast::paths

namespace flawcast::codes {

inline constexpr Name deep_bending = "deep_bending";
inline constexpr Name front_length = "front_length";
inline constexpr Name independent_stages = "independent_stages";
inline constexpr Name law_range = "law_range";
inline constexpr Name not_renewed = "not_renewed";
inline constexpr Name peak_below_cycle = "peak_below_cycle";
inline constexpr Name no_load = "no_load";
inline constexpr Name profile_fit = "profile_fit";
inline constexpr Name upper_shelf = "upper_shelf";

}  // namespace flawcast::codes
