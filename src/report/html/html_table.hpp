#pragma once

#include <string>

#include "report/table.hpp"

namespace flawcast::report {

/// Short cells stay on one line. A table too wide for a printed page is set smaller, and then in parts.
std::string html_table(const Table& table);

}  // namespace flawcast::report
