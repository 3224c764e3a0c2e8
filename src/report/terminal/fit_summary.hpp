#pragma once

#include <string>

#include "results/tree.hpp"

namespace flawcast::report {

/// What `fit` prints. It ends with the lines to paste, exactly as a study takes them.
std::string fit_summary(const results::Tree& tree);

}  // namespace flawcast::report
