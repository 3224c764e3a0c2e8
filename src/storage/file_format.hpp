// What the HDF5 and JSON forms of the results agree on; docs/results.md describes it for users.
#pragma once

#include <cstdint>
#include <string_view>

#include "results/tree.hpp"

namespace flawcast::storage {

inline constexpr const char* format_name = "flawcast";
inline constexpr std::int64_t format_version = 1;

/// These are HDF5 attributes of the root, and come first in JSON.
inline bool is_root_attribute(std::string_view path, const results::Value& value) {
    if (std::holds_alternative<std::int64_t>(value)) {
        return path == "seed" || path == "format_version";
    }
    return std::holds_alternative<std::string>(value) && results::group_of(path).empty();
}

}  // namespace flawcast::storage
