// Results as a report, to read in a browser or to print.
#pragma once

#include <string>

#include "results/tree.hpp"

namespace flawcast::report {

/// One page that needs no other file and no network. Throws InputError for results that have no `pf`.
std::string html_report(const results::Tree& tree);

}  // namespace flawcast::report
