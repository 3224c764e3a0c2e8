#include "flawcast/version.hpp"

namespace flawcast {

std::string version() { return FLAWCAST_VERSION; }

}  // namespace flawcast
