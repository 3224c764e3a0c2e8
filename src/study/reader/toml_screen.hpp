// A pass over TOML text before it is parsed, since the parser itself sets no bounds on keys.
#pragma once

#include <string>
#include <string_view>

namespace flawcast::study {

/// The text with plain spaces and minus signs outside its strings. Throws StudyError if it exceeds a limit,
/// or has other special characters there.
std::string screened_toml(std::string_view text, const std::string& name);

}  // namespace flawcast::study
