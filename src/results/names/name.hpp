// The headers of this folder spell each path of the results, and each code of a warning, once. Writers and
// readers take them from here, so that a misspelt name fails to compile. There is one header for each
// subject, so that a new name rebuilds little. docs/results.md says what each path holds.
#pragma once

namespace flawcast {

/// It converts to std::string and to std::string_view alike.
using Name = const char*;

}  // namespace flawcast
