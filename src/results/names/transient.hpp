// A thermal transient, with every input at its median.
#pragma once

#include "results/names/name.hpp"

namespace flawcast::paths {

namespace transient {
inline constexpr Name group = "transient";
inline constexpr Name worst_time = "transient/worst_time";
inline constexpr Name worst_point = "transient/worst_point";
inline constexpr Name worst_k = "transient/worst_k";
inline constexpr Name worst_temperature = "transient/worst_temperature";
inline constexpr Name worst_toughness = "transient/worst_toughness";
inline constexpr Name peak_time = "transient/peak_time";
inline constexpr Name peak_k = "transient/peak_k";
inline constexpr Name largest_lr = "transient/largest_lr";
inline constexpr Name warm_prestress = "transient/warm_prestress";
inline constexpr Name instants = "transient/instants";
inline constexpr Name loads = "transient/loads";
inline constexpr Name cladding_thickness = "transient/cladding_thickness";
inline constexpr Name pf_without_prestress = "transient/pf_without_prestress";

/// Histories at each step of the output.
inline constexpr Name time = "transient/time";
inline constexpr Name k_deepest = "transient/k_deepest";
inline constexpr Name k_surface = "transient/k_surface";
inline constexpr Name k_thermal = "transient/k_thermal";
inline constexpr Name fluid_temperature = "transient/fluid_temperature";
inline constexpr Name tip_temperature = "transient/tip_temperature";
inline constexpr Name surface_temperature = "transient/surface_temperature";
inline constexpr Name toughness = "transient/toughness";
}  // namespace transient

/// The point that governs, at times that are close enough to draw.
namespace worst_course {
inline constexpr Name group = "transient/governing";
inline constexpr Name time = "transient/governing/time";
inline constexpr Name k = "transient/governing/k";
inline constexpr Name needed = "transient/governing/needed_toughness";
inline constexpr Name temperature = "transient/governing/temperature";
inline constexpr Name fluid_temperature = "transient/governing/fluid_temperature";
inline constexpr Name toughness = "transient/governing/toughness";
inline constexpr Name toughness_p01 = "transient/governing/toughness_p01";
}  // namespace worst_course

namespace k_parts {
inline constexpr Name thermal = "k_parts/thermal";
}  // namespace k_parts

namespace cases {
/// Under `sweep/` or `register/`.
inline constexpr Name pf_without_prestress = "pf_without_prestress";
}  // namespace cases

}  // namespace flawcast::paths

namespace flawcast::codes {

inline constexpr Name still_worsening = "still_worsening";
inline constexpr Name unlikely_property = "unlikely_property";

}  // namespace flawcast::codes
