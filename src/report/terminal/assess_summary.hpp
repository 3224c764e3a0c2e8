// The hand calculation, as a terminal shows it.
#pragma once

#include <string>

#include "results/tree.hpp"

namespace flawcast::report {

/// The terminal text for the results of `assess`.
std::string assess_summary(const results::Tree& tree);

}  // namespace flawcast::report
