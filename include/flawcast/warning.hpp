#pragma once

#include <string>

namespace flawcast {

/// Something that the reader of a result must know. Programs test `code`; `message` may be reworded.
struct Warning {
    std::string code;
    std::string message;

    bool operator==(const Warning&) const = default;
};

}  // namespace flawcast
