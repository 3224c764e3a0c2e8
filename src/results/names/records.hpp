// A record of loads.
#pragma once

#include "results/names/name.hpp"

namespace flawcast::codes {

inline constexpr Name dropout = "dropout";

}  // namespace flawcast::codes
