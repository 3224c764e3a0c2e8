// One row of a register as a study of its own, in which what the user sets wins over the row's cells.
#pragma once

#include <vector>

#include "study/reader/source.hpp"

namespace flawcast::study {

/// The source with the cells among its overrides, but for those that are empty or that its own displace. A
/// second call adds nothing, so stored results can be read again.
Source with_cells(Source source, const std::vector<Override>& cells);

}  // namespace flawcast::study
