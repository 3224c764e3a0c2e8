// A block of [[cycles]] that has a `histogram`: the ranges of one load, with their counts.
#pragma once

#include "study/life/cycles/load_columns.hpp"

namespace flawcast::study {

/// A long one's levels are still to be grouped. The component may be null.
FileBlock read_histogram(const Table& table, const fracture::Component* component);

}  // namespace flawcast::study
