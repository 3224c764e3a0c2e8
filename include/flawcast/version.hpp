#pragma once

#include <string>

namespace flawcast {

/// The program version, such as "1.0.0".
std::string version();

}  // namespace flawcast
