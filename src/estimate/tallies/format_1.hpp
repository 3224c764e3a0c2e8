// Release 1.0 stored a model's quantities by position. This is its order, which must never change.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/model.hpp"

namespace flawcast::estimate {

/// The names, in order, of what release 1.0 stored for the study that has these quantities.
std::vector<std::string> format_1_names(std::span<const model::Quantity> quantities);

}  // namespace flawcast::estimate
