// What `--set KEY=VALUE` does to a study.
#pragma once

#include <vector>

#include "study/reader/fault.hpp"
#include "study/reader/node.hpp"
#include "study/reader/source.hpp"

namespace flawcast::study {

/// Applies them in order, and returns a fault for each that cannot be applied.
std::vector<Fault> apply_overrides(const std::vector<Override>& overrides, Node& root);

}  // namespace flawcast::study
