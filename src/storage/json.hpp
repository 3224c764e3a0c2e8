#pragma once

#include <string>

#include "results/tree.hpp"

namespace flawcast::storage {

/// One object, with a group as an object within it, and a final newline. Bulk entries and bytes are left out,
/// NaN and the infinities are null, and `warnings` is always there.
std::string to_json(const results::Tree& tree);

}  // namespace flawcast::storage
