// The lengths into which a pipeline is cut for its totals, and a target that holds for each.
#pragma once

#include <optional>

#include "study/reader/table.hpp"

namespace flawcast::study {

/// In km. It serves where a target is per length and the study gives none.
inline constexpr double usual_segment_length = 1;

/// `register.segment_length`, in km.
std::optional<double> read_segment_length(const Table& root);

/// True if `plan.target` is written as in "1e-3 /km/year".
bool has_target_per_length(const Table& root);

}  // namespace flawcast::study
