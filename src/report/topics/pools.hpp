// How the rows of a register, its lengths of line and its groups are named to a reader.
#pragma once

#include <string>

#include "results/tree.hpp"

namespace flawcast::report {

// `group` is `register`, `segments` or `groups`.

/// "component", "segment" or "group".
std::string noun_of(const results::Tree& tree, const std::string& group);

/// The row's id, the group's name, or a length such as "3 to 4 km".
std::string label_of(const results::Tree& tree, const std::string& group, std::size_t place);

}  // namespace flawcast::report
