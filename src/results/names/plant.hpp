// The totals of a register, and its plan of repairs.
#pragma once

#include "results/names/name.hpp"

namespace flawcast::paths {

/// All the rows together.
namespace system {
inline constexpr Name group = "system";
inline constexpr Name pf = "system/pf";
inline constexpr Name likelihood = "system/likelihood";
inline constexpr Name time = "system/time";
inline constexpr Name cumulative = "system/cumulative";
inline constexpr Name annual = "system/annual";
inline constexpr Name pf_unrepaired = "system/pf_unrepaired";
inline constexpr Name cumulative_unrepaired = "system/cumulative_unrepaired";
inline constexpr Name annual_unrepaired = "system/annual_unrepaired";
}  // namespace system

/// The lengths of line, or else the named groups.
namespace segments {
inline constexpr Name group = "segments";
}  // namespace segments

/// The named groups of a register whose segments are lengths.
namespace groups {
inline constexpr Name group = "groups";
}  // namespace groups

/// The columns that `segments` and `groups` share, to be joined to the name of either. `curves` is a group.
namespace pools {
inline constexpr Name name = "name";
inline constexpr Name start = "start";
inline constexpr Name end = "end";
inline constexpr Name rows = "rows";
inline constexpr Name pf = "pf";
inline constexpr Name max_annual = "max_annual";
inline constexpr Name likelihood = "likelihood";
inline constexpr Name pf_unrepaired = "pf_unrepaired";
inline constexpr Name likelihood_unrepaired = "likelihood_unrepaired";
inline constexpr Name target = "target";
inline constexpr Name state = "state";
inline constexpr Name over_from = "over_from";
inline constexpr Name curves = "curves";
}  // namespace pools

/// The columns of `curves`, which has a line for each time of each segment.
namespace pool_curves {
inline constexpr Name row = "row";
inline constexpr Name time = "time";
inline constexpr Name cumulative = "cumulative";
inline constexpr Name annual = "annual";
}  // namespace pool_curves

/// The repairs of a plan, the most urgent first.
namespace digs {
inline constexpr Name group = "digs";
inline constexpr Name id = "digs/id";
inline constexpr Name time = "digs/time";
inline constexpr Name date = "digs/date";
inline constexpr Name holds_until = "digs/holds_until";
inline constexpr Name position = "digs/position";
inline constexpr Name size = "digs/size";
inline constexpr Name length = "digs/length";
inline constexpr Name likelihood = "digs/likelihood";
}  // namespace digs

/// The columns of `register` that hold the file's notes.
namespace notes {
inline constexpr Name group = "notes";
inline constexpr Name column = "notes/column";
inline constexpr Name heading = "notes/heading";
}  // namespace notes

}  // namespace flawcast::paths
