#pragma once

#include "cli/arguments.hpp"

namespace flawcast::cli {

/// Throws InputError if the results or the report could not be written, or would replace a file that is
/// plainly something else. It comes before any work, so that neither that nor a file is lost to a slip.
void check_destinations(const Arguments& arguments);

}  // namespace flawcast::cli
