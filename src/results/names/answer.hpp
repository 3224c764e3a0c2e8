// The probability of failure, its parts, and the verdict on it.
#pragma once

#include "results/names/name.hpp"

namespace flawcast::paths {

inline constexpr Name method = "method";
inline constexpr Name seed = "seed";
inline constexpr Name stopped = "stopped";
inline constexpr Name pf = "pf";
inline constexpr Name pf_cov = "pf_cov";
inline constexpr Name beta = "beta";
inline constexpr Name samples = "samples";
inline constexpr Name evaluations = "evaluations";

/// It has an estimate under the name of each mode.
namespace modes {
inline constexpr Name group = "modes";
inline constexpr Name limit_state = "modes/limit_state";
inline constexpr Name nonphysical = "modes/nonphysical";
}  // namespace modes

/// It has a group under the code of each validity flag.
namespace validity {
inline constexpr Name group = "validity";
// The names in the group of each validity flag.
inline constexpr Name share_of_samples = "share_of_samples";
inline constexpr Name share_of_failures = "share_of_failures";
}  // namespace validity

namespace failure {
inline constexpr Name group = "failure";
inline constexpr Name target = "failure/target";
}  // namespace failure

namespace verdict {
inline constexpr Name group = "verdict";
inline constexpr Name state = "verdict/state";
}  // namespace verdict

/// Only a file has this group; a tree keeps its warnings apart.
namespace warnings {
inline constexpr Name group = "warnings";
inline constexpr Name code = "warnings/code";
inline constexpr Name message = "warnings/message";
}  // namespace warnings

}  // namespace flawcast::paths

/// The values of `stopped`.
namespace flawcast::stops {

inline constexpr Name samples = "samples";
inline constexpr Name target = "target";
inline constexpr Name budget = "budget";
inline constexpr Name signal = "signal";

}  // namespace flawcast::stops

namespace flawcast::codes {

inline constexpr Name nonphysical = "nonphysical";
inline constexpr Name out_of_range = "out_of_range";
inline constexpr Name lefm_validity = "lefm_validity";

}  // namespace flawcast::codes
