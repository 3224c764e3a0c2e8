// What the program writes on its two streams.
#pragma once

#include <exception>
#include <string>

#include "flawcast/warning.hpp"

namespace flawcast::cli {

/// To standard output. Throws if that fails, unless its reader has only seen enough, as `head` does.
void print_out(const std::string& text);

// These add a line to standard error.
void print_remark(const std::string& line);
void print_warning(const Warning& warning);

/// To standard error, and with `json` also to standard output as one object.
void print_error(const std::exception& error, bool json);

}  // namespace flawcast::cli
