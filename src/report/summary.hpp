// Results as text for a terminal.
#pragma once

#include <string>

#include "results/tree.hpp"

namespace flawcast::report {

/// What a terminal shows for the results of the command that the tree names. It lists the warnings' codes;
/// their messages belong on standard error.
std::string summary(const results::Tree& tree);

}  // namespace flawcast::report
