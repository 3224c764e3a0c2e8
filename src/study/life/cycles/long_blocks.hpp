// Records and long histograms are grouped into a few levels, as finely as the study's laws need.
#pragma once

#include "fracture/growth/rate.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// A histogram of up to this many rows is taken as it is.
inline constexpr std::size_t most_ungrouped_levels = 64;

/// Call it once `growth` has its laws and its peak loads. The component may be null.
void group_long_blocks(const Table& root, const fracture::Component* component, fracture::Growth& growth);

}  // namespace flawcast::study
