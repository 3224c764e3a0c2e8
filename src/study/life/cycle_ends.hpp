// The loads that a study's cycles reach, at which fracture must be checked.
#pragma once

#include <vector>

#include "fracture/growth/rate.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// Cycles fall from [loads], or else rise from zero. This gives each end of a block's largest cycle that is
/// not [loads] and may open the crack the most. It warns where [loads] is too small to be a cycle's peak.
std::vector<fracture::Loads> cycle_ends(const Table& root, const fracture::Component& component,
                                        const std::vector<fracture::CycleBlock>& cycles);

}  // namespace flawcast::study
