// The hand calculation of `assess`.
#pragma once

#include "results/names/name.hpp"

namespace flawcast::paths {

/// These stand at the root.
namespace assess {
inline constexpr Name mode = "mode";
inline constexpr Name limit_state = "limit_state";
inline constexpr Name k = "k";
inline constexpr Name nominal_stress = "nominal_stress";
inline constexpr Name geometry_factor = "geometry_factor";
inline constexpr Name safety_factor = "safety_factor";
inline constexpr Name critical_size = "critical_size";
inline constexpr Name critical_size_mode = "critical_size_mode";
inline constexpr Name largest_size = "largest_size";
inline constexpr Name critical_load_factor = "critical_load_factor";
inline constexpr Name critical_load_mode = "critical_load_mode";
inline constexpr Name life = "life";
inline constexpr Name life_mode = "life_mode";
inline constexpr Name life_cycles = "life_cycles";
inline constexpr Name life_size = "life_size";
}  // namespace assess

namespace crack {
inline constexpr Name group = "crack";
inline constexpr Name size = "crack/size";
inline constexpr Name length = "crack/length";
inline constexpr Name aspect_ratio = "crack/aspect_ratio";
inline constexpr Name front_length = "crack/front_length";
inline constexpr Name ligament = "crack/ligament";
inline constexpr Name surfacing_time = "crack/surfacing_time";
inline constexpr Name surfaced_size = "crack/surfaced_size";
}  // namespace crack

namespace k_points {
inline constexpr Name group = "k_points";
inline constexpr Name deepest = "k_points/deepest";
inline constexpr Name surface = "k_points/surface";
inline constexpr Name far_face = "k_points/far_face";
}  // namespace k_points

/// It also has an entry under the key of each load.
namespace k_parts {
inline constexpr Name group = "k_parts";
inline constexpr Name residual = "k_parts/residual";
}  // namespace k_parts

/// It has an entry for each factor of a modifier, such as a weld toe's Mk.
namespace magnification {
inline constexpr Name group = "magnification";
}  // namespace magnification

namespace tearing {
inline constexpr Name group = "tearing";
inline constexpr Name extension = "tearing/extension";
inline constexpr Name initiation_toughness = "tearing/initiation_toughness";
inline constexpr Name toughness = "tearing/toughness";
}  // namespace tearing

namespace plastic_zone {
inline constexpr Name group = "plastic_zone";
inline constexpr Name plane_stress = "plastic_zone/plane_stress";
inline constexpr Name plane_strain = "plastic_zone/plane_strain";
}  // namespace plastic_zone

namespace energy_release_rate {
inline constexpr Name group = "energy_release_rate";
inline constexpr Name plane_stress = "energy_release_rate/plane_stress";
inline constexpr Name plane_strain = "energy_release_rate/plane_strain";
}  // namespace energy_release_rate

namespace lefm {
inline constexpr Name group = "lefm";
inline constexpr Name least_dimension = "lefm/least_dimension";
inline constexpr Name largest_plastic_zone = "lefm/largest_plastic_zone";
inline constexpr Name plane_strain_size = "lefm/plane_strain_size";
}  // namespace lefm

namespace fad {
inline constexpr Name group = "fad";
inline constexpr Name kr = "fad/kr";
inline constexpr Name lr = "fad/lr";
inline constexpr Name limit = "fad/limit";
inline constexpr Name lr_max = "fad/lr_max";
inline constexpr Name rho = "fad/rho";
}  // namespace fad

namespace history {
inline constexpr Name group = "history";
inline constexpr Name time = "history/time";
inline constexpr Name size = "history/size";
inline constexpr Name length = "history/length";
inline constexpr Name k = "history/k";
}  // namespace history

}  // namespace flawcast::paths
