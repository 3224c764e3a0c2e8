// TOML text to Nodes. No other file sees the parsing library.
#pragma once

#include <string>
#include <string_view>

#include "study/reader/node.hpp"

namespace flawcast::study {

/// Throws StudyError at the first fault of syntax; `name` is for its message.
Node parse_toml(std::string_view text, const std::string& name);

}  // namespace flawcast::study
