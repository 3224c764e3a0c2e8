#pragma once

#include <span>
#include <string_view>

namespace flawcast {

/// A text file compiled into the program by flawcast_embed in CMake.
struct EmbeddedFile {
    std::string_view name;
    std::string_view text;
};

}  // namespace flawcast
